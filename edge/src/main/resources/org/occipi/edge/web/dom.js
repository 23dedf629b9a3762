// Everything from the box enters the page through these helpers, as text and never as markup.

/** @typedef {Record<string, string | number>} Attributes */

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 */
export function find(selector, type) {
  const node = document.querySelector(selector);
  if (node instanceof type) return node;
  throw new TypeError(`The page has no ${type.name} at ${selector}.`);
}

/** @param {string} id */
export const byId = id => find(`#${id}`, HTMLElement);

/** @type {<T extends Element>(node: T, attributes: Attributes, children: (Node | string)[]) => T} */
const fill = (node, attributes, children) => {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, String(value)));
  node.append(...children);
  return node;
};

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => HTMLElement} */
export const element = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

/** @type {(tag: string, attributes?: Attributes, ...children: (Node | string)[]) => SVGElement} */
export const shape = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/**
 * Leaves equal text alone, since a screen reader would announce it again.
 * @type {(node: Node, text: string) => void}
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/** @type {WeakMap<Element, string>} */
const shown = new WeakMap();

/**
 * Rebuilds a node only when its data change, so that the focus and a screen reader's place survive.
 * @type {<T>(node: Element, data: T, build: (data: T) => Node[]) => void}
 */
export function render(node, data, build) {
  const key = JSON.stringify(data);
  if (shown.get(node) !== key) {
    const focusedId = node.contains(document.activeElement) ? document.activeElement?.id : '';
    shown.set(node, key);
    node.replaceChildren(...build(data));
    if (focusedId) document.getElementById(focusedId)?.focus({ preventScroll: true });
  }
}

/**
 * Resolves to whether the person agrees.
 * @type {(question: string, verb: string) => Promise<boolean>}
 */
export function ask(question, verb) {
  const dialog = find('#question', HTMLDialogElement);
  setText(byId('question-text'), question);
  setText(byId('yes'), verb);
  byId('yes').onclick = () => dialog.close('yes');
  byId('no').onclick = () => dialog.close('no');
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => { dialog.onclose = () => resolve(dialog.returnValue === 'yes'); });
}
