// Labelled form fields. Each has an id, by which it keeps the focus when the form is built anew.

import { element } from './dom.js';

/** @typedef {[value: string, words: string][]} Choices */

/** @param {string | undefined} word as the configuration spells it */
export const isTrue = word => /^(true|yes|on)$/i.test(word ?? '');

/** @type {(id: string, label: string, control: HTMLElement) => HTMLElement} */
function field(id, label, control) {
  control.id = id;
  return element('div', { class: 'field' }, element('label', { for: id }, label), control);
}

/**
 * A value that is none of the choices, as someone wrote it into the file, becomes one.
 * @type {(id: string, label: string, choices: Choices, value: string, set: (value: string) => void) => HTMLElement}
 */
export function choice(id, label, choices, value, set) {
  const select = document.createElement('select');
  const all = choices.some(([known]) => known === value) ? choices : [...choices, [value, value]];
  select.append(...all.map(([option, words]) => new Option(words, option, false, option === value)));
  select.onchange = () => set(select.value);
  return field(id, label, select);
}

/** @type {(id: string, label: string, value: string, set: (value: string) => void, more?: object) => HTMLElement} */
export function textField(id, label, value, set, more = {}) {
  const input = Object.assign(document.createElement('input'), { value, maxLength: 80, autocomplete: 'off' }, more);
  input.oninput = () => set(input.value.trim());
  return field(id, label, input);
}

/** @type {(id: string, label: string, checked: boolean, set: (checked: boolean) => void) => HTMLElement} */
export function tick(id, label, checked, set) {
  const input = Object.assign(document.createElement('input'), { id, type: 'checkbox', checked });
  input.onchange = () => set(input.checked);
  return element('label', { class: 'check' }, input, label);
}

/** @type {(id: string, words: string, press: (self: HTMLElement) => unknown, enabled?: boolean) => HTMLElement} */
export function button(id, words, press, enabled = true) {
  const node = Object.assign(document.createElement('button'), { id, textContent: words, disabled: !enabled });
  node.onclick = () => press(node);
  return node;
}
