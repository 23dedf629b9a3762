// A day of the history at a glance: its totals, and its hours as a strip.

import { byId, element, find, render, shape } from './dom.js';
import { counted, duration, outcomeOf } from './words.js';

/**
 * @import { Entry, Tone } from './types.js'
 * @typedef {[fromMs: number, toMs: number]} Span
 */

const UNHEARD = ['unheard', 'lights_off'];

/** The midnight before a time, in this device's zone. @param {number | string} time */
export const dayOf = time => new Date(time).setHours(0, 0, 0, 0);

/**
 * When the person could not be heard, also because the lights were off or Occipi was stopped. What began the evening
 * before counts too.
 * @type {(entries: Entry[], day: Span) => Span[]}
 */
function unheardSpans(entries, [dayFromMs, dayToMs]) {
  return entries.flatMap(({ kind, time, seconds = 0, ongoing, time_doubtful: doubtful }, index) => {
    const fromMs = Date.parse(time);
    const next = entries[index - 1];
    let toMs = fromMs;
    if (UNHEARD.includes(kind)) toMs = ongoing ? Date.now() : fromMs + 1000 * seconds;
    if (kind === 'stopped' && next && !next.time_doubtful) toMs = Date.parse(next.time);
    /** @type {Span} */
    const span = [Math.max(fromMs, dayFromMs), Math.min(toMs, dayToMs)];
    return span[1] > span[0] && !doubtful ? [span] : [];
  });
}

/** @param {Span[]} spans which may overlap */
function coveredS(spans) {
  let reachedMs = -Infinity;
  let coveredMs = 0;
  for (const [fromMs, toMs] of [...spans].sort(([one], [other]) => one - other)) {
    coveredMs += Math.max(0, toMs - Math.max(fromMs, reachedMs));
    reachedMs = Math.max(reachedMs, toMs);
  }
  return coveredMs / 1000;
}

/**
 * How long each call waited. One that rang on through a restart has several entries.
 * @param {Entry[]} day
 */
function waitsS(day) {
  /** @type {number[]} */
  const waits = [];
  /** @type {number | null} */
  let sinceMs = null;
  for (const { time, seconds, outcome, ongoing } of day.filter(({ kind }) => kind === 'call').reverse()) {
    if (sinceMs !== null) waits.pop();
    sinceMs ??= Date.parse(time);
    const untilMs = ongoing ? Date.now() : Date.parse(time) + 1000 * (seconds ?? 0);
    waits.push(Math.max(seconds ?? 0, (untilMs - sinceMs) / 1000));
    if (seconds !== undefined && outcome !== 'unanswered') sinceMs = null;
  }
  return waits;
}

/** @type {(day: Entry[], unheard: Span[], watching: boolean) => [Tone, string, string][]} */
function totals(day, unheard, watching) {
  const actions = day.filter(({ kind }) => kind === 'action');
  const failed = actions.filter(({ outcome = '' }) => outcomeOf(outcome).tone === 'bad').length;
  const unwanted = actions.filter(action => action.unwanted).length;
  const waits = waitsS(day);
  const open = day.some(({ kind, seconds, ongoing }) => UNHEARD.includes(kind) && seconds === undefined && !ongoing);
  return [
    ['good', counted(actions.length, 'action'),
      [failed && `${failed} failed`, unwanted && `${unwanted} unwanted`].filter(Boolean).join(', ')],
    ['bad', counted(waits.length, 'call'), waits.length ? `longest wait ${duration(Math.max(...waits))}` : ''],
    ['warn', duration(coveredS(unheard)), open || !watching ? 'or more unheard' : 'unheard'],
  ];
}

/** @type {(dayMs: number, day: Entry[], all: Entry[], watching: boolean) => void} */
export function showGlance(dayMs, day, all, watching) {
  // A day has 23 or 25 hours when the clocks change.
  const endMs = dayOf(dayMs + 26 * 3_600_000);
  const unheard = unheardSpans(all, [dayMs, endMs]);
  render(byId('totals'), totals(day, unheard, watching), tiles => tiles.map(([tone, figure, note]) =>
    element('li', { 'data-tone': tone }, element('strong', {}, figure), element('span', { class: 'note' }, note))));
  /** @param {number} ms */
  const share = ms => `${100 * ms / (endMs - dayMs)}%`;
  /** @type {(tone: Tone, fromMs: number, width: string, y: number, height: number) => SVGElement} */
  const bar = (tone, fromMs, width, y, height) =>
    shape('rect', { 'data-tone': tone, x: share(fromMs - dayMs), width, y, height, rx: 1 });
  /** @type {(wanted: string, tone: Tone, y: number) => SVGElement[]} */
  const marks = (wanted, tone, y) =>
    day.filter(({ kind }) => kind === wanted).map(({ time }) => bar(tone, Date.parse(time), '3', y, 13));
  find('#strip', SVGElement).replaceChildren(
    shape('rect', { class: 'hours', width: '100%', height: 47, rx: 6 }),
    ...[3, 6, 9, 12, 15, 18, 21].map(hour =>
      shape('text', { x: share(new Date(dayMs).setHours(hour) - dayMs), y: 62 }, `${hour}`)),
    ...marks('action', 'good', 2),
    ...marks('call', 'bad', 17),
    ...unheard.map(([fromMs, toMs]) => bar('warn', fromMs, share(Math.max(toMs - fromMs, 300_000)), 32, 13)));
}
