// The head from above, nose up, with each electrode's contact.

import { byId, element, render, setText, shape } from './dom.js';

const RADIUS = 120;
const DOT = 11.5;
const ROWS = { FP: -4, AF: -3, F: -2, FC: -1, FT: -1, C: 0, T: 0, CP: 1, TP: 1, P: 2, PO: 3, O: 4, I: 5 };
const OLD_NAMES = { T3: 'T7', T4: 'T8', T5: 'P7', T6: 'P8' };
const FAULTS = {
  flat: 'no signal',
  railed: 'no contact',
  bridged: 'joined to another by gel',
  noisy: 'noisy',
  invalid: 'invalid data',
};

/** A 10-10 name's place, where the ring through Fpz, T7 and Oz has radius 1; null for any other name. */
function placeOf(name) {
  const upper = name.toUpperCase();
  const [, letters, suffix] = (OLD_NAMES[upper] ?? upper).match(/^([A-Z]{1,2}?)(Z|[1-9]|10)$/) ?? [];
  const row = ROWS[letters];
  if (row === undefined) return null;
  if (suffix === 'Z') return { x: 0, y: row / 4 };
  const column = Math.ceil(suffix / 2);
  const angle = Math.min(Math.abs(row), 4) * Math.sign(row) * Math.PI / 10;
  const end = { x: (suffix % 2 ? -1 : 1) * Math.cos(angle), y: Math.sin(angle) };
  if (Math.abs(row) >= 4 || column > 4) {
    const ring = row === 5 || column > 4 ? 1.25 : 1;
    return { x: ring * end.x, y: ring * end.y };
  }
  const share = column / 4;
  return { x: share * end.x, y: row / 4 + (end.y - row / 4) * share * share };
}

const toneOf = state => (state === undefined ? 'none' : state === 'good' ? 'good' : 'bad');

function skull(radius, sidesY) {
  const ear = side => shape('ellipse', { class: 'skull', cx: side * (radius + 2), cy: 0, rx: 9, ry: 24 });
  const side = (x, text) => shape('text', { x: x * (radius - 12), y: sidesY }, text);
  return [
    shape('path', { class: 'skull', d: `M-16 ${4 - radius}L0 ${-16 - radius}L16 ${4 - radius}` }),
    ear(-1),
    ear(1),
    shape('circle', { class: 'skull', r: radius }),
    shape('circle', { class: 'guide', r: RADIUS }),
    shape('path', { class: 'guide', d: `M0 ${-RADIUS}V${RADIUS}M${-RADIUS} 0H${RADIUS}` }),
    side(-1, 'left'),
    side(1, 'right'),
  ];
}

function drawHead(electrodes) {
  const radius = DOT + 7 + RADIUS * Math.max(1, ...electrodes.map(({ place }) => Math.hypot(place.x, place.y)));
  // With electrodes only at the back, as is usual, the front is left out.
  const top = electrodes.every(({ place }) => place.y > 0.2) ? 0 : -radius - 20;
  byId('head').setAttribute('viewBox', `${-radius - 14} ${top} ${2 * radius + 28} ${radius + 3 - top}`);
  return [
    ...skull(radius, radius - 12),
    ...electrodes.map(({ name, state, place }) =>
      shape('g', { 'data-tone': toneOf(state), transform: `translate(${RADIUS * place.x} ${RADIUS * place.y})` },
        shape('circle', { r: DOT }), shape('text', {}, name))),
  ];
}

export function showElectrodes(channels, report = {}) {
  const states = new Map(Object.entries(report));
  const electrodes = channels.map(name => ({ name, state: states.get(name), place: placeOf(name) }));
  const placed = electrodes.filter(({ place }) => place);
  const good = electrodes.filter(({ state }) => state === 'good').length;
  setText(byId('electrodes-note'), states.size ? `${good} of ${channels.length} have good contact.` : 'No signal yet.');
  byId('head').toggleAttribute('hidden', placed.length === 0);
  render(byId('head'), placed, drawHead);
  // A screen reader gets them all; the eye gets those that the map does not explain.
  render(byId('electrodes'), electrodes, () => electrodes.map(({ name, state, place }) =>
    element('li', { 'data-tone': toneOf(state), class: place && toneOf(state) !== 'bad' ? 'unseen' : '' },
      `${name}: ${FAULTS[state] ?? state ?? 'unknown'}`)));
}
