// The form for what a light or a menu item does.

import { element, setText } from './dom.js';
import { isMotion, unusedName } from './draft.js';
import { button, choice, isTrue, textField, tick } from './fields.js';

/**
 * @import { Draft } from './draft.js'
 * @import { Choices } from './fields.js'
 * @import { Binding } from './types.js'
 */

/**
 * @typedef {object} Form
 * @property {Draft} draft
 * @property {string} open the id of the one row that is unfolded
 * @property {(focusId?: string) => void} rebuild
 * @property {() => void} rebuildOthers spares the card that is being typed in
 */

/**
 * @typedef {object} List
 * @property {string} id
 * @property {(Binding | null)[]} actions
 * @property {string} [menu] its name; absent for the lights
 */

/** @type {Record<string, [words: string, fresh: Binding]>} */
const KINDS = {
  call: ['Call for help', { call: 'true' }],
  say: ['Say something', { say: '' }],
  pause: ['Pause the lights', { pause: '30' }],
  sleep: ['Send the box to sleep', { sleep: 'true' }],
  event: ['Tell Home Assistant', { event: '' }],
  publish: ['Send an MQTT message', { publish: { topic: '', payload: '' } }],
};
/** @type {Record<string, [words: string, fresh: Binding]>} */
const WAYS = {
  toggle: ['On or off, in turn', {}],
  on: ['Always on, or open', { set: 'true' }],
  off: ['Always off, or closed', { set: 'false' }],
  level: ['To a level', { level: '50' }],
  step: ['Up or down by a step', { step: '20' }],
};

/** @param {Binding | null} action */
function kindOf(action) {
  if (action?.switch !== undefined) return `switch:${action.switch}`;
  if (action?.menu !== undefined) return `menu:${action.menu}`;
  return Object.keys(KINDS).find(kind => action && kind in action) ?? '';
}

/** @param {Binding} action */
function wayOf({ set, level, step }) {
  if (set !== undefined) return isTrue(set) ? 'on' : 'off';
  return level !== undefined ? 'level' : step !== undefined ? 'step' : 'toggle';
}

/** @param {Binding | null} action */
function describe(action) {
  if (!action) return 'nothing';
  const ways = { toggle: '', on: ' on', off: ' off', level: ` to ${action.level} %`, step: ` by ${action.step} %` };
  const what = [
    action.switch !== undefined && action.switch + ways[wayOf(action)],
    action.menu !== undefined && `the menu ${action.menu}`,
    action.exoskeleton !== undefined && `exoskeleton: ${action.exoskeleton}`,
    action.say && `say “${action.say}”`,
    action.pause && `pause for ${action.pause} min`,
    action.event && `event ${action.event}`,
  ].find(Boolean) || (KINDS[kindOf(action)]?.[0] ?? '');
  return action.label ? `${action.label} (${what})` : what;
}

/** @type {(draft: Draft, menu: string | undefined) => Choices} A menu may not open one that leads back to it. */
function kindChoices(draft, menu) {
  const menus = [...draft.menus.keys()].filter(name => !draft.reachedFrom([{ menu: name }]).has(menu));
  return /** @type {Choices} */ ([
    ...menu === undefined ? [['', 'Nothing']] : [],
    ...[...draft.devices.keys()].map(name => [`switch:${name}`, `Switch ${name}`]),
    ...Object.entries(KINDS).map(([kind, [words]]) => [kind, words]),
    ...menus.map(name => [`menu:${name}`, `Open the menu ${name}`]),
    ['new', 'Open a new menu'],
  ]);
}

/** @type {(draft: Draft, kind: string) => Binding | null} */
function freshAction(draft, kind) {
  if (kind === 'new') {
    const menu = unusedName('more', draft.menus);
    draft.menus.set(menu, []);
    return { menu };
  }
  const [, key, name] = kind.match(/^(switch|menu):(.*)/s) ?? [];
  return key ? { [key]: name } : structuredClone(KINDS[kind]?.[1] ?? null);
}

/** @type {(form: Form, id: string, action: Binding) => (HTMLElement | false)[]} */
function detailFields(form, id, action) {
  /** @type {(key: 'say' | 'event' | 'pause' | 'level' | 'step', label: string, more?: object) => HTMLElement|false} */
  const own = (key, label, more) =>
    key in action && textField(`${id}-${key}`, label, action[key] ?? '', text => { action[key] = text; }, more);
  /** @type {(key: 'label' | 'repeat', text: string) => void} */
  const optional = (key, text) => { if (text) action[key] = text; else delete action[key]; };
  const device = form.draft.devices.get(action.switch ?? '');
  const takesLevel = /dimmer|blind/i.test(device?.device ?? '') || 'level' in action || 'step' in action;
  const ways = Object.entries(WAYS).slice(0, takesLevel ? undefined : 3);
  const { publish } = action;
  const exact = { autocapitalize: 'none', maxLength: 256 };
  return [
    !!device && choice(`${id}-way`, 'How', ways.map(([way, [words]]) => [way, words]), wayOf(action), way => {
      /** @type {const} */ (['set', 'level', 'step', 'repeat']).forEach(key => delete action[key]);
      Object.assign(action, WAYS[way][1]);
      form.rebuild();
    }),
    own('level', 'Level, in per cent', { type: 'number', min: 0, max: 100 }),
    own('step', 'Step in per cent, negative for down', { type: 'number', min: -100, max: 100 }),
    own('say', 'The words', { maxLength: 200 }),
    own('pause', 'Minutes, in which the person cannot call', { type: 'number', min: 1, max: 720 }),
    own('event', 'The event\'s name', exact),
    !!publish && textField(`${id}-topic`, 'Topic, such as cmnd/tv/key', publish.topic,
      text => { publish.topic = text; }, exact),
    !!publish && textField(`${id}-payload`, 'Message', publish.payload, text => { publish.payload = text; }, exact),
    ('step' in action || !!publish) && tick(`${id}-repeat`, 'Repeat while the person keeps looking',
      isTrue(action.repeat), on => optional('repeat', on ? 'true' : '')),
    textField(`${id}-label`, 'What the person sees and hears, if not the usual', action.label ?? '',
      text => optional('label', text)),
  ];
}

/**
 * A motion keeps its light, and its order among the motions of its menu.
 * @type {(form: Form, list: List, index: number) => HTMLElement}
 */
function moveButtons(form, { id, actions, menu }, index) {
  /** @type {(name: string, words: string, to: number) => HTMLElement} */
  const move = (name, words, to) => {
    const motions = [index, to].filter(place => isMotion(actions[place])).length;
    return button(`${id}-${index}-${name}`, words, () => {
      [actions[index], actions[to]] = [actions[to], actions[index]];
      form.open = `${id}-${to}`;
      form.rebuild(`${form.open}-title`);
    }, to in actions && motions < (menu === undefined ? 1 : 2));
  };
  const remove = button(`${id}-${index}-remove`, 'Remove', () => {
    actions.splice(index, 1);
    form.open = '';
    form.rebuild(`${id}-add`);
  });
  return element('div', { class: 'row' }, move('up', 'Move up', index - 1), move('down', 'Move down', index + 1),
    ...menu === undefined ? [] : [remove]);
}

/**
 * A line that unfolds, and folds the one that was open.
 * @type {(form: Form, id: string, title: Node[], fields: () => (HTMLElement | false)[]) => HTMLElement}
 */
export function foldedRow(form, id, title, fields) {
  const open = form.open === id;
  const head = button(`${id}-title`, '', () => {
    form.open = open ? '' : id;
    form.rebuild();
  });
  head.append(...title);
  head.className = 'fold';
  head.setAttribute('aria-expanded', String(open));
  return element('li', {}, head, ...open ? fields().filter(field => !!field) : []);
}

/** @type {(form: Form, list: List) => HTMLElement} */
export function actionList(form, list) {
  const { actions, menu } = list;
  return element('ol', { class: 'folds' }, ...actions.map((action, index) => {
    const id = `${list.id}-${index}`;
    const words = element('bdi', {}, describe(action));
    const title = [element('span', {}, menu === undefined ? `Light ${index + 1}` : `${index + 1}.`), words];
    const row = foldedRow(form, id, title, () => (isMotion(action)
      ? [element('p', { class: 'note' }, 'The exoskeleton cannot be changed from this page.')]
      : [
        choice(`${id}-kind`, 'What it does', kindChoices(form.draft, menu), kindOf(action), kind => {
          actions[index] = freshAction(form.draft, kind);
          form.rebuild();
        }),
        ...action ? detailFields(form, id, action) : [],
        moveButtons(form, list, index),
      ]));
    row.oninput = () => setText(words, describe(action));
    return row;
  }));
}
