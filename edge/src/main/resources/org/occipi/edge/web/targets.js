// The targets of /screen: their places, labels and brightness.

import { byId, element, find, render, setText } from './dom.js';
import { fit } from './fit.js';
import { word } from './lines.js';

/** @import { PersonsLight, ScreenStatus, ScreenView } from './types.js' */

/** Together the targets are no larger than one disc this wide, which is under 5 cm on a usual monitor. */
const TOTAL_DIAMETER_PX = 180;
const MAX_DIAMETER_PX = 104;
const MARKED_S = 1.5;

/** @type {HTMLElement[]} */
let discs = [];
/** Whether the discs only stand for LEDs, and are never painted. */
let legend = false;

/**
 * The sRGB level of a luminance from 0 to 1. A sinusoid in levels would put harmonics into the light.
 * @param {number} luminance
 */
const levelOf = luminance =>
  Math.round(255 * (luminance <= 0.0031308 ? 12.92 * luminance : 1.055 * luminance ** (1 / 2.4) - 0.055));

/**
 * Brightness is a function of the frame's time alone, so a dropped frame shifts neither frequency nor phase.
 * @type {(view: ScreenView | null, timeMs: number) => void}
 */
export function paint(view, timeMs) {
  if (legend) return;
  discs.forEach((disc, index) => {
    let luminance = view ? view.steady >> index & 1 : 0;
    if (view && view.flickering >> index & 1) {
      luminance = 0.5 + 0.5 * Math.sin(2 * Math.PI * view.frequencies_hz[index] * timeMs / 1000);
    }
    const level = levelOf(luminance);
    disc.style.backgroundColor = `rgb(${level} ${level} ${level})`;
  });
}

/** @param {number} count */
function layOut(count) {
  discs = Array.from({ length: count }, (_, index) => element('div', { class: 'disc', 'data-number': index + 1 }));
  const items = discs.map((disc, index) =>
    element('li', { id: `target-${index}`, class: 'target' },
      element('div', { class: 'lamp' }, disc, element('div', { class: 'bar' }, element('div')), element('small')),
      element('div', { class: 'label' })));
  const half = Math.ceil(count / 2);
  byId('upper').replaceChildren(...items.slice(0, half));
  byId('lower').replaceChildren(...items.slice(half));
  const { classList, dataset, style } = document.body;
  dataset.targets = String(count);
  classList.toggle('legend', legend);
  classList.toggle('many', half > 2);
  style.setProperty('--half', String(half));
  style.setProperty('--pairs', String(Math.ceil(half / 2)));
  style.setProperty('--disc', `${Math.min(MAX_DIAMETER_PX, TOTAL_DIAMETER_PX / Math.sqrt(count))}px`);
}

/** @param {Pick<PersonsLight, 'does' | 'items' | 'unavailable' | 'look_away'>} light */
function labelOf({ does, items, unavailable, look_away: lookAway }) {
  return [
    items
      ? element('ul', {}, ...items.map(item => element('li', {}, item)))
      : element('strong', {}, unavailable ?? does),
    ...lookAway ? [element('em', {}, word('look_away'))] : [],
  ];
}

/** @param {ScreenStatus} status */
export function showTargets({ targets, guide, selections, calibration, screen }) {
  if (discs.length !== targets.length || legend !== screen.legend) {
    legend = screen.legend;
    layOut(targets.length);
  }
  const calibrating = calibration.state === 'running';
  const selected = selections[0]?.age_s < MARKED_S ? selections[0].frequency : null;
  targets.forEach(({ frequency, evidence, held }, index) => {
    const item = byId(`target-${index}`);
    /** @param {string} selector */
    const part = selector => find(`#${item.id} ${selector}`, HTMLElement);
    const light = guide.person.lights[index];
    const lit = screen.lights[index].lit && !screen.refused;
    const cued = calibration.cue?.frequency === frequency;
    const label = calibrating || !lit ? { does: cued ? word('look_here') : '', look_away: false } : light;
    render(part('.label'), label, labelOf);
    fit(part('.label'));
    setText(part('small'), screen.lights[index].name);
    // Feedback during a calibration would teach the person the old model's habits.
    const share = calibrating || !lit ? 0 : held ? 1 : Math.min(1, evidence);
    part('.bar div').style.width = `${Math.round(100 * share)}%`;
    item.classList.toggle('dark', !lit);
    item.classList.toggle('unavailable', lit && !!light.unavailable);
    item.classList.toggle('suggested', calibrating ? cued : lit && light.next);
    item.classList.toggle('selected', lit && !calibrating && frequency === selected);
  });
}
