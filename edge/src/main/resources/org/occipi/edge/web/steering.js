// Only in the demo: a button to hold for each light, which makes the simulated person look there.

import { request } from './api.js';
import { byId, element, find, setText } from './dom.js';

/** @import { Status } from './types.js' */

/** The demo ends a look that is not renewed, so a closed page leaves no stare. */
const RENEW_MS = 300;

/** @type {Promise<unknown> | undefined} */
let requests;
/** Counted from 1; 0 for none. */
let held = 0;
let renewal = 0;

/** @param {import('./api.js').Answer} answer */
function showAnswer({ status, body }) {
  if (status === 200) byId('script').hidden = body.scripted;
}

/**
 * One after another, so that letting go is never overtaken.
 * @param {object} gaze
 */
function send(gaze) {
  requests = requests?.then(() => request('gaze', gaze)).then(showAnswer);
}

/** @param {number} light */
function hold(light) {
  if (light === held) return;
  held = light;
  clearInterval(renewal);
  if (light) renewal = setInterval(send, RENEW_MS, { light });
  send({ light });
  document.querySelectorAll('#looks-at button')
    .forEach((button, index) => button.setAttribute('aria-pressed', String(index + 1 === light)));
}

/** @param {number} light */
function buttonFor(light) {
  const button = element('button', { id: `look-${light}`, 'aria-pressed': 'false' },
    `Light ${light}`, element('small'));
  button.onpointerdown = event => {
    button.setPointerCapture(event.pointerId);
    hold(light);
  };
  button.onlostpointercapture = () => hold(0);
  // A long touch would open a menu.
  button.oncontextmenu = event => event.preventDefault();
  return button;
}

/**
 * The light that a key stands for: its number anywhere but in a field, or Space and Enter on its button.
 * @param {KeyboardEvent} event
 */
function lightOf({ key, target, ctrlKey, altKey, metaKey }) {
  const node = target instanceof Element ? target : document.body;
  const id = key === ' ' || key === 'Enter' ? node.id : `look-${key}`;
  const applies = !ctrlKey && !altKey && !metaKey && !node.matches('input, select, textarea');
  return applies && document.getElementById(id)?.matches('#looks-at button') ? Number(id.slice('look-'.length)) : 0;
}

/** @param {number} lights */
function build(lights) {
  document.head.append(element('link', { rel: 'stylesheet', href: 'steering.css' }));
  byId('now-view').before(element('section', { id: 'steering', class: 'card', 'aria-labelledby': 'steering-title' },
    element('h2', { id: 'steering-title' }, 'Be the person'),
    element('p', { class: 'note' },
      'Hold a button, or its number on the keyboard, to look at that light. A look takes a few seconds.'),
    element('div', { id: 'looks-at' }, ...Array.from({ length: lights }, (_, index) => buttonFor(index + 1))),
    element('button', { id: 'script', hidden: '' }, 'Let the person go on alone')));
  byId('script').onclick = () => send({ scripted: true });
  addEventListener('keydown', event => {
    if (lightOf(event)) hold(lightOf(event));
  });
  addEventListener('keyup', event => {
    if (lightOf(event) === held || !lightOf(event)) hold(0);
  });
  addEventListener('blur', () => hold(0));
}

/** @param {Status} status */
export function showSteering({ guide }) {
  // A real box has no such route.
  requests ??= request('gaze').then(answer => {
    if (answer.status === 200) build(guide.lights.length);
    else if (answer.status !== 404) requests = undefined;
    showAnswer(answer);
  });
  if (!document.getElementById('steering')) return;
  guide.lights.forEach(({ does }, index) => setText(find(`#look-${index + 1} small`, HTMLElement), does));
}
