// Everything from the box enters the page through these helpers, as text and never as markup.

export const byId = id => document.getElementById(id);

function fill(node, attributes, children) {
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

export const element = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const shape = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);

/** Leaves equal text alone, since a screen reader would announce it again. */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

const shown = new WeakMap();

/** Rebuilds a node only when its data change, so that the focus and a screen reader's place survive. */
export function render(node, data, build) {
  const key = JSON.stringify(data);
  if (shown.get(node) !== key) {
    shown.set(node, key);
    node.replaceChildren(...build(data));
  }
}

/** Resolves to whether the person agrees. */
export function ask(question, verb) {
  const dialog = byId('question');
  setText(byId('question-text'), question);
  setText(byId('yes'), verb);
  byId('yes').onclick = () => dialog.close('yes');
  byId('no').onclick = () => dialog.close('no');
  dialog.returnValue = '';
  dialog.showModal();
  return new Promise(resolve => { dialog.onclose = () => resolve(dialog.returnValue === 'yes'); });
}
