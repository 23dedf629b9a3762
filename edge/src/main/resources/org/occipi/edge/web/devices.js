// The devices that the box knows, and the search for more.

import { attempt, refuse } from './commands.js';
import { element } from './dom.js';
import { unusedName } from './draft.js';
import { foldedRow } from './editor.js';
import { button, textField } from './fields.js';

/**
 * @import { Form } from './editor.js'
 * @import { Device, FoundDevice } from './types.js'
 */

const SEARCH_MS = 45_000;
const NO_MORE = 'No further device was found. A new one needs power, and the broker\'s address and login in its app.';

/** @type {FoundDevice[] | null} */
let found = null;
/** @type {string[]} What was heard but is not offered. */
let notes = [];
let searching = false;

/** @type {(form: Form, id: string, kind: 'switch' | 'menu', name: string) => HTMLElement} */
export function nameField(form, id, kind, name) {
  let current = name;
  return textField(id, 'Name', name, text => {
    current = form.draft.rename(kind, current, text);
    form.rebuildOthers();
  });
}

/** @type {(form: Form, name: string, device: Device, index: number) => HTMLElement} */
function deviceRow(form, name, device, index) {
  const id = `device-${index}`;
  const words = element('bdi', {}, name);
  const current = () => [...form.draft.devices.keys()][index];
  const row = foldedRow(form, id, [words], () => [
    nameField(form, `${id}-name`, 'switch', name),
    element('p', { class: 'note' }, `${device.kind}, ${device.topic}`),
    element('div', { class: 'row' }, button(`${id}-remove`, 'Remove', self => {
      const places = form.draft.placesOf(current());
      if (places.length) return refuse(self, `It is still used by ${places.join(' and ')}.`);
      form.draft.devices.delete(current());
      form.open = '';
      return form.rebuild('find');
    })),
  ]);
  row.oninput = () => { words.textContent = current(); };
  return row;
}

/** @type {(form: Form, device: FoundDevice, index: number) => HTMLElement} */
function foundRow(form, { name, description, entry }, index) {
  const add = button(`found-${index}`, 'Add', () => {
    form.open = `device-${form.draft.devices.size}`;
    form.draft.devices.set(unusedName(name, form.draft.devices), entry);
    form.rebuild(`${form.open}-name`);
  });
  add.setAttribute('aria-label', `Add ${name}`);
  return element('li', { class: 'row' },
    element('div', {}, element('bdi', {}, name), element('p', { class: 'note' }, description)), add);
}

/** @param {Form} form */
export function deviceFields(form) {
  const search = button('find', 'Find devices', async self => {
    if (searching) return;
    searching = true;
    self.textContent = 'Searching…';
    const answer = await attempt('devices/find', self, {}, SEARCH_MS);
    searching = false;
    self.textContent = 'Find devices';
    if (answer) {
      ({ devices: found, notes } = answer);
      form.rebuild();
    }
  });
  search.className = 'wide';
  const known = [...form.draft.devices.values()].map(device => JSON.stringify(device));
  const fresh = found?.filter(({ entry }) => !known.includes(JSON.stringify(entry)));
  return [
    element('ul', { class: 'folds' },
      ...[...form.draft.devices].map(([name, device], index) => deviceRow(form, name, device, index))),
    search,
    element('ul', { id: 'found' }, ...fresh?.map((device, index) => foundRow(form, device, index)) ?? []),
    element('p', { class: 'note', role: 'status' }, [...fresh?.length === 0 ? [NO_MORE] : [], ...notes].join(' ')),
  ];
}
