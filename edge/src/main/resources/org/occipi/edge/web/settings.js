// The settings. Nothing changes on the box until Save, which sends only what differs.

import { request } from './api.js';
import { deviceFields, nameField } from './devices.js';
import { byId, element, find, setText } from './dom.js';
import { Draft, isMotion } from './draft.js';
import { actionList } from './editor.js';
import { button, choice, isTrue, tick } from './fields.js';
import { duration } from './words.js';

/**
 * @import { Form } from './editor.js'
 * @import { Choices } from './fields.js'
 * @import { Settings, Status, Tone } from './types.js'
 */

/** The installed box starts a program to save, which takes some seconds on a small Pi. */
const SAVE_MS = 30_000;

/** @type {Form | null} */
let form = null;
/** @type {Status} */
let status;
/** Whether someone else has saved since this draft was begun. */
let overtaken = false;
let saving = false;
/** @type {[Tone, string] | null} What came of the last press, until the next edit. */
let verdict = null;

/** @type {(title: string, ...children: Node[]) => HTMLElement} */
const card = (title, ...children) => element('section', { class: 'card' }, element('h2', {}, title), ...children);

/** @param {string} text */
const note = text => element('p', { class: 'note' }, text);

/** @type {(seconds: number[], before?: string) => Choices} */
const times = (seconds, before = 'After') => seconds.map(time => [String(time), `${before} ${duration(time)}`]);

/** @param {Draft} draft */
function optionCards({ words, devices, stored }) {
  /** @type {(path: string, label: string, choices: Choices, usual?: string) => HTMLElement} */
  const option = (path, label, choices, usual = '') => choice(path.replace('.', '-'), label, choices,
    words[path] || usual, value => { words[path] = value; });
  /** @type {(path: string, label: string) => HTMLElement} */
  const flag = (path, label) =>
    tick(path.replace('.', '-'), label, isTrue(words[path]), on => { words[path] = String(on); });
  const bells = [...devices].filter(([, { device }]) => !/blind/i.test(device ?? '')).map(([name]) => [name, name]);
  return [
    card('Calls and speech',
      option('call.bell', 'The bell: a device that is on while a call rings',
        [['', 'None'], .../** @type {Choices} */ (bells)]),
      option('call.unheard_seconds', 'Ring when the box cannot hear the person',
        [['', 'Never'], ...times([15, 30, 60, 120, 300])]),
      option('language', 'The person\'s language',
        [['en', 'English'], ['fr', 'Français'], ['de', 'Deutsch'], ['es', 'Español']], 'en'),
      flag('voice', 'The box speaks')),
    card('Looks and sleep',
      option('decoder.sensitivity', 'Sensitivity', [
        ['quick', 'Quick: short looks, more mistakes'], ['balanced', 'Balanced'],
        ['careful', 'Careful: longer looks'], ['strict', 'Strict: longest looks, fewest mistakes']], 'balanced'),
      option('control.menu_layout', 'Menus', [
        ['stepping', 'No screen: item after item'], ['auto', 'With a screen: quick if it suits'],
        ['quick', 'With a screen: always quick'],
      ], 'stepping'),
      option('control.idle_seconds', 'Fall asleep', [['', 'After the usual time'], ...times([15, 30, 60, 300, 900])]),
      stored.offers_one_light
        ? option('stimulus.asleep', 'While asleep',
          [['one', 'One light flickers'], ['all', 'All lights flicker']], 'all')
        : note('This box cannot darken its lights while it sleeps.'),
      flag('control.two_looks', 'Two looks act even from sleep')),
  ];
}

/** @param {Form} shown */
function menuCards(shown) {
  const { draft } = shown;
  const reached = draft.reachedFrom(draft.lights);
  return [...draft.menus].map(([menu, actions], index) => {
    const id = `menu-${index}`;
    const add = button(`${id}-add`, 'Add an item', () => {
      const [device] = draft.devices.keys();
      shown.open = `${id}-${actions.push(device === undefined ? { say: '' } : { switch: device }) - 1}`;
      rebuild(`${shown.open}-kind`);
    });
    add.className = 'wide';
    return card(`The menu ${menu}`,
      note(reached.has(menu) ? 'The first items are the quickest to reach.' : 'Nothing opens it, so Save removes it.'),
      ...actions.some(isMotion) ? [] : [nameField(shown, `${id}-name`, 'menu', menu)],
      actionList(shown, { id, actions, menu }), add);
  });
}

/** @type {(draft: Draft, changed: boolean) => [Tone, string]} */
function barText(draft, changed) {
  const { locked, in_effect: inEffect } = draft.stored;
  if (saving) return ['none', 'Saving…'];
  if (overtaken) return ['bad', 'Someone else has changed the settings meanwhile. Discard yours to see theirs.'];
  if (locked) return ['bad', locked];
  if (verdict?.[0] === 'bad') return verdict;
  if (draft.calledAtFirst && !draft.calls()) {
    return ['bad', 'If you save this, the person can no longer call by looking.'];
  }
  if (changed) return ['warn', 'Not saved yet.'];
  if (inEffect && status.health.access_problem) {
    return ['bad', 'Saved, but the broker blocks a topic. The top of this page says what to do.'];
  }
  if (verdict) return verdict;
  return inEffect ? ['none', ''] : ['warn', 'These were written into the file by hand. Save puts them into effect.'];
}

function showBar() {
  if (!form) return;
  const { stored } = form.draft;
  const changed = form.draft.isChanged();
  const [tone, text] = barText(form.draft, changed);
  byId('save-bar').dataset.tone = tone;
  setText(byId('save-state'), text);
  byId('save').hidden = saving || overtaken || !!stored.locked || (!changed && stored.in_effect);
  byId('discard').hidden = saving || !(changed || overtaken);
  byId('undo').hidden = saving || changed || overtaken || !stored.undoable;
  byId('save-bar').hidden = text === '' && byId('undo').hidden;
  find('#settings-form', HTMLFieldSetElement).disabled = saving || !!stored.locked;
}

/** @type {(shown: Form) => HTMLElement[][]} */
const columns = shown => [
  [card('What each light does', actionList(shown, { id: 'light', actions: shown.draft.lights })), ...menuCards(shown)],
  [card('Devices', ...deviceFields(shown)), ...optionCards(shown.draft)],
];

function rebuildOthers() {
  const fresh = form ? columns(form).flat() : [];
  byId('settings-form').querySelectorAll('.card').forEach((old, index) => {
    if (old.contains(document.activeElement)) old.children[0].replaceWith(fresh[index].children[0]);
    else old.replaceWith(fresh[index]);
  });
}

/** @param {string} [focusId] */
function rebuild(focusId = document.activeElement?.id) {
  if (!form) return;
  byId('settings-form').replaceChildren(...columns(form).map(cards => element('div', { class: 'stack' }, ...cards)));
  showBar();
  document.getElementById(focusId ?? '')?.focus();
}

/** @param {Settings} stored */
function begin(stored) {
  overtaken = false;
  form = { draft: new Draft(stored, status), open: '', rebuild, rebuildOthers };
  rebuild();
}

/** The box learns only a moment after a save what the broker blocks. @param {Status} latest */
export function showBlocked(latest) {
  const problem = latest.health.access_problem;
  const isNews = problem !== status?.health.access_problem;
  status = latest;
  if (!isNews) return;
  byId('blocked').hidden = !problem;
  setText(byId('blocked-cause'), problem ?? '');
  showBar();
}

/** Keeps a draft that the carer has begun, and resolves to whether the box answered. */
export async function refreshSettings() {
  const before = form;
  const answer = await request('settings');
  const failure = answer.status === 404 ? 'This box has no configuration file to change.' : answer.body.error;
  setText(byId('settings-problem'), answer.status === 200 ? '' : failure);
  if (answer.status !== 200 || saving || form !== before) return false;
  if (form?.draft.isChanged()) {
    overtaken = answer.body.revision !== form.draft.stored.revision;
    showBar();
  } else if (JSON.stringify(answer.body) !== JSON.stringify(form?.draft.stored)) {
    verdict = null;
    begin(answer.body);
  }
  return true;
}

/** @type {(path: string, settings: object, done: string) => Promise<void>} */
async function save(path, settings, done) {
  saving = true;
  showBar();
  const answer = await request(path, { revision: form?.draft.stored.revision, settings }, SAVE_MS);
  saving = false;
  if (answer.status === 200) {
    verdict = ['good', done];
    begin(answer.body);
  } else {
    verdict = ['bad', answer.status ? `Not saved. ${answer.body.error}` : 'The box did not say whether it has saved.'];
    await refreshSettings();
  }
  showBar();
  byId('save-state').focus();
}

export function setUpSettings() {
  const fields = byId('settings-form');
  for (const edit of ['input', 'change', 'click']) {
    fields.addEventListener(edit, () => {
      verdict = null;
      showBar();
    });
  }
  byId('save').onclick = () => {
    const obstacle = form?.draft.obstacle();
    verdict = obstacle ? ['bad', obstacle] : null;
    return obstacle ? showBar() : save('settings', form?.draft.changes() ?? {}, 'Saved, and in effect.');
  };
  byId('undo').onclick = () => save('settings/undo', {}, 'The last change is undone.');
  byId('discard').onclick = () => {
    verdict = null;
    if (form) begin(form.draft.stored);
    refreshSettings();
  };
  addEventListener('beforeunload', event => { if (form?.draft.isChanged()) event.preventDefault(); });
}
