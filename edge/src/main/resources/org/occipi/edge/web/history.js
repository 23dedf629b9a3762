// What happened, a day at a time.

import { request } from './api.js';
import { attempt } from './commands.js';
import { ask, byId, element, find, render, setText } from './dom.js';
import { dayOf, showGlance } from './glance.js';
import { clockTime, duration, outcomeOf } from './words.js';

/**
 * @import { Entry, History, Tone } from './types.js'
 * @typedef {[tone: Tone, title: string, note: string]} Line
 */

const CLOCK_SLACK_S = 120;
/** @type {Record<string, [Tone, string]>} */
const VERDICTS = { adopted: ['good', 'now in use'], kept: ['warn', 'not used'], failed: ['bad', 'failed'] };

/** @type {Entry[]} Newest first. */
let entries = [];
let more = false;
/** Whether the box notes it when the signal is lost. */
let watching = false;
/** The id of the newest entry of the day that is shown; infinite for the latest day. */
let shownId = Infinity;

/** Runs of entries with one date, newest first. They are never sorted by date, which may have been wrong. */
function days() {
  /** @type {Entry[][]} */
  const runs = [];
  for (const entry of entries) {
    const run = runs.at(-1);
    if (run && dayOf(run[0].time) === dayOf(entry.time)) run.push(entry);
    else runs.push([entry]);
  }
  return runs;
}

/** @param {Entry[][]} runs */
const shownIndex = runs => Math.max(0, runs.findIndex(run => run.some(({ id }) => id <= shownId)));

/** @param {Entry} entry */
function looks({ asked_light: asked, confirmed_light: confirmed, from_sleep: fromSleep }) {
  const second = confirmed && confirmed !== asked ? `, then light ${confirmed}` : '';
  return asked ? `Light ${asked}${second}${fromSleep ? ', from sleep' : ''}` : '';
}

/** @type {(entry: Entry) => Line} */
function describe(entry) {
  const { kind, label = '', outcome = '', detail = '', seconds, ongoing } = entry;
  const lasted = ongoing ? 'Going on now' : seconds === undefined ? 'The box was cut off meanwhile' : '';
  switch (kind) {
    case 'action': {
      const { tone, words } = outcomeOf(outcome, detail);
      return [tone === 'bad' ? tone : 'none', `${label}: ${words}`, looks(entry)];
    }
    case 'call':
      return ['bad', label === 'signal' ? 'Rang because it could not hear' : 'The person called',
        lasted || `Rang for ${duration(seconds ?? 0)}, ${outcome}`];
    case 'unheard': return ['warn', `Unheard: ${label}`, lasted || `For ${duration(seconds ?? 0)}`];
    case 'lights_off': return ['warn', 'Lights off', lasted || `For ${duration(seconds ?? 0)}`];
    case 'calibration': {
      const [tone, verdict] = VERDICTS[outcome] ?? ['none', outcome];
      return [tone, `Calibration${label === 'default' ? '' : ` for ${label}`}: ${verdict}`, detail];
    }
    case 'settings': return ['none', outcome === 'undone' ? 'A change was undone' : 'Settings changed', ''];
    default: return ['none', `Occipi ${kind}`, ''];
  }
}

/** @param {Entry} entry */
function row(entry) {
  const [tone, title, note] = describe(entry);
  const text = element('div', {}, element('bdi', {}, title), element('p', { class: 'note' }, note));
  const time = element('time', { datetime: entry.time }, clockTime(entry.time) + (entry.time_doubtful ? '?' : ''));
  const line = element('div', { class: 'row' }, time, text);
  const item = element('li', tone === 'none' ? {} : { 'data-tone': tone }, line);
  if (entry.kind === 'action') {
    const mark = element('button', {
      id: `mark-${entry.id}`, 'aria-pressed': String(!!entry.unwanted), 'aria-label': `Unwanted: ${entry.label}`,
    }, entry.unwanted ? 'Unwanted' : 'Unwanted?');
    mark.onclick = async () => {
      if (await attempt('history/mark', mark, { id: entry.id, unwanted: !entry.unwanted })) await refreshHistory();
    };
    line.append(mark);
  }
  if (entry.advice) item.append(element('ul', { class: 'tips' }, ...entry.advice.map(tip => element('li', {}, tip))));
  return item;
}

/** @param {number} dayMs */
function dayName(dayMs) {
  const daysAgo = Math.round((dayOf(Date.now()) - dayMs) / 86_400_000);
  const year = daysAgo < 0 || daysAgo > 300 ? 'numeric' : undefined;
  return ['Today', 'Yesterday'][daysAgo]
    ?? new Date(dayMs).toLocaleDateString([], { weekday: 'short', day: 'numeric', month: 'short', year });
}

function showDay() {
  const runs = days();
  const index = shownIndex(runs);
  const day = runs[index] ?? [];
  const dayMs = dayOf(day[0]?.time ?? Date.now());
  setText(byId('day'), dayName(dayMs));
  find('#earlier', HTMLButtonElement).disabled = index + 1 >= runs.length;
  find('#later', HTMLButtonElement).disabled = index === 0;
  byId('doubtful').hidden = !day.some(entry => entry.time_doubtful);
  byId('no-entries').hidden = day.length > 0;
  showGlance(dayMs, day, entries, watching);
  render(byId('entries'), day, () => day.map(row));
}

/** @param {History} history */
function showClock({ now, kept_days: keptDays }) {
  const aheadS = (Date.parse(now) - Date.now()) / 1000;
  setText(byId('wrong-clock'), Math.abs(aheadS) < CLOCK_SLACK_S ? ''
    : `The box's clock is ${duration(Math.abs(aheadS))} ${aheadS > 0 ? 'ahead of' : 'behind'} this device's,`
      + ' and so are the latest times here. The box sets its clock from the internet.');
  setText(byId('kept'), `This is personal. It stays on the box for ${keptDays} days, and is sent nowhere.`);
}

/** Fetches back to the day before the one that is shown, and resolves to whether that worked. */
export async function refreshHistory() {
  /** @type {Entry[]} */
  const fetched = [];
  const reachesBack = () => {
    const shown = fetched.find(({ id }) => id <= shownId);
    return !!shown && dayOf(fetched[fetched.length - 1].time) !== dayOf(shown.time);
  };
  do {
    const answer = await request(fetched.length ? `history?before=${fetched[fetched.length - 1].id}` : 'history');
    setText(byId('history-problem'), answer.status === 200 ? '' : answer.body.error);
    if (answer.status !== 200) return false;
    showClock(answer.body);
    fetched.push(...answer.body.entries);
    ({ more } = answer.body);
  } while (more && !reachesBack());
  entries = fetched;
  showDay();
  return true;
}

/** @param {number} step */
function turn(step) {
  const runs = days();
  const index = shownIndex(runs) + step;
  shownId = index <= 0 ? Infinity : runs[index]?.[0].id ?? shownId;
  if (more) refreshHistory();
  else showDay();
}

/** @param {boolean} watches */
export function setWatching(watches) {
  watching = watches;
}

export function setUpHistory() {
  byId('earlier').onclick = () => turn(1);
  byId('later').onclick = () => turn(-1);
  byId('erase').onclick = async () => {
    if (await ask('Erase the whole history for good?', 'Erase') && await attempt('history/erase', byId('erase'))) {
      shownId = Infinity;
      await refreshHistory();
    }
  };
}
