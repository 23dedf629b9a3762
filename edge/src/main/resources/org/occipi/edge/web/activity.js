// What each light does and its evidence, the switches, and what was selected and done lately.

import { byId, element, find, render, setText } from './dom.js';
import { outcomeOf } from './words.js';

/** @import { Status, SwitchState, Tone } from './types.js' */

const MAX_RECENT = 6;
/** @type {Record<string, Tone>} */
const SWITCH_TONES = { on: 'good', offline: 'bad', unknown: 'warn' };

/** @param {Status} status */
export function showLights({ targets, guide, flickers, calibration, control }) {
  const rates = calibration.lights.map(light => (flickers ? `${light.shown_hz} Hz` : ''));
  render(byId('evidence'), rates, () => targets.map((_, index) => {
    const name = `Light ${index + 1}`;
    return element('li', {},
      element('span', { 'aria-hidden': 'true' }, name, element('small', {}, rates[index] ?? '')),
      element('div', { role: 'meter', 'aria-label': name, 'aria-valuemin': 0, 'aria-valuemax': 100 }, element('div')),
      element('p'));
  }));
  targets.forEach(({ evidence, held }, index) => {
    const { does, next, lit } = guide.lights[index];
    const percent = held ? 100 : Math.round(100 * Math.min(1, evidence));
    /** @param {string} selector */
    const part = selector => find(`#evidence li:nth-child(${index + 1}) ${selector}`, HTMLElement);
    part('').classList.toggle('held', held);
    part('[role=meter]').setAttribute('aria-valuenow', String(percent));
    part('[role=meter] div').style.width = `${percent}%`;
    part('p').className = next ? 'next' : does ? '' : 'note';
    setText(part('p'), does || (lit ? 'nothing' : 'dark'));
  });
  byId('looks').hidden = guide.progress === 0;
  find('#looks progress', HTMLProgressElement).value = guide.progress;
  setText(byId('prompt'), control.prompt && `Last told to the person: ${control.prompt}`);
}

/** @param {SwitchState} device */
function stateWords({ state, level, blind }) {
  if (blind && state === 'off') return 'closed';
  return state === 'on' && level !== undefined ? `${level} %${blind ? ' open' : ''}` : state;
}

/** @param {Status} status */
export function showSwitches({ guide: { switches } }) {
  byId('devices').hidden = switches.length === 0;
  render(byId('device-states'), switches, () => switches.map(device =>
    element('li', {},
      element('bdi', {}, device.name),
      element('span', { 'data-tone': SWITCH_TONES[device.state] ?? 'none' }, stateWords(device)))));
}

/** @param {number} seconds */
function age(seconds) {
  if (seconds < 10) return 'just now';
  if (seconds < 60) return `${10 * Math.floor(seconds / 10)} s ago`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ago`;
  return `${Math.floor(seconds / 3600)} h ago`;
}

/** @type {(status: Status, nameOf: (frequency: number) => string) => void} */
export function showRecent({ selections, actions }, nameOf) {
  const entries = [
    ...actions.map(({ label, outcome, detail, age_s: ageS }) => {
      const { tone, words } = outcomeOf(outcome, detail);
      return { ageS, tone: tone === 'none' ? '' : tone, text: `${label}: ${words}` };
    }),
    ...selections.map(({ frequency, age_s: ageS }) => ({ ageS, tone: '', text: `${nameOf(frequency)} selected` })),
  ].sort((a, b) => a.ageS - b.ageS).slice(0, MAX_RECENT);
  byId('nothing-recent').hidden = entries.length > 0;
  render(byId('recent'), entries.map(({ ageS, tone, text }) => [text, age(ageS), tone]), rows =>
    rows.map(([text, when, tone]) =>
      element('li', tone ? { 'data-tone': tone } : {},
        element('span', {}, text), element('span', { class: 'note' }, when))));
  // Emptied after a moment, so that the same news is announced when it comes again.
  setText(byId('latest'), entries[0]?.ageS < 2 ? entries[0].text : '');
}
