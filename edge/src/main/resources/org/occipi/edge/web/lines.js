// The middle of /screen: what the person reads and hears. The box gives every word, in their language.

import { byId, element, find, render, setText } from './dom.js';
import { fit } from './fit.js';
import { speakNew } from './speech.js';

/** @import { Line, ScreenStatus } from './types.js' */

/** How long a line stays, by its severity. A question stays until it is answered, and a failure as the box says. */
const STAYS_S = { info: 10, success: 10, question: 0, warning: 120 };
const VERDICT_S = 30;
/** A problem that comes and goes must not make the words jump. */
const PROBLEM_S = 5;
/** A page that is opened later does not speak an old line. */
const FRESH_S = 3;
const KEPT_KEY = 'occipi-screen-words';

/** The last that the box said of these, for when it is gone. English until it has answered once. */
let kept = {
  language: 'en',
  voice: false,
  /** @type {Record<string, string>} */
  words: {
    lost: 'The box does not answer. You cannot call now.',
    stopped: 'Occipi is not running. You cannot call now.',
    locked: 'Enter the token on the status page first, then come back.',
  },
};
let calibratingMs = -Infinity;
let problem = { text: '', seenMs: -Infinity };

/** @param {string} name */
export const word = name => kept.words[name] ?? '';
export const hasVoice = () => kept.voice;

/**
 * The box's explanations for the carer exist in English alone.
 * @param {string} text
 */
export const ifEnglish = text => (kept.language === 'en' ? text : '');

function showOwnWords() {
  document.documentElement.lang = kept.language;
  for (const node of document.querySelectorAll('[data-word]')) {
    setText(node, word(node.getAttribute('data-word') ?? '') || (node.textContent ?? ''));
  }
}

/** @param {ScreenStatus} status */
export function learnWords({ guide: { person: { language, voice } }, screen: { words } }) {
  const latest = JSON.stringify({ language, voice, words });
  if (latest === JSON.stringify(kept)) return;
  kept = { language, voice, words };
  showOwnWords();
  try {
    localStorage.setItem(KEPT_KEY, latest);
  } catch {
    // Storage is switched off: the words last as long as the page.
  }
}

/** @param {ScreenStatus} status */
function verdictOf({ calibration, screen: { verdict } }) {
  if (calibration.state !== 'idle') calibratingMs = performance.now();
  const staysS = Math.max(VERDICT_S, verdict ? STAYS_S[verdict.severity] : 0);
  return performance.now() - calibratingMs < 1000 * staysS ? verdict : undefined;
}

/** @param {ScreenStatus} status */
function problemOf({ screen: { problems, dark } }) {
  if (problems.length > 0) problem = { text: problems.join(' '), seenMs: performance.now() };
  return !dark && performance.now() - problem.seenMs < 1000 * PROBLEM_S ? problem.text : '';
}

/** @param {ScreenStatus} status */
function messageOf({ control, guide: { person: { message } }, screen }) {
  if (!message || message.reads_labels || screen.cue) return undefined;
  const waits = message.severity === 'question' && ['confirming', 'ready'].includes(control.state);
  return waits || message.age_s < STAYS_S[message.severity] ? message : undefined;
}

/**
 * @param {{notices: Line[], news?: Line[], heading?: string, prompt?: string, said?: string, problem?: string,
 *   details?: string}} middle
 */
function showMiddle({ notices, news = [], ...texts }) {
  /** @param {Line[]} lines */
  const paragraphs = lines => lines.map(({ text, severity }) => element('p', { 'data-severity': severity }, text));
  render(byId('notices'), notices, paragraphs);
  render(byId('news'), news.map(({ text, severity }) => ({ text, severity })), paragraphs);
  for (const id of /** @type {const} */ (['heading', 'prompt', 'said', 'problem', 'details'])) {
    setText(byId(id), texts[id] ?? '');
  }
  fit(find('main', HTMLElement));
}

/** @type {(status: ScreenStatus, showing: boolean) => void} */
export function showLines(status, showing) {
  const { calibration, guide: { person }, screen } = status;
  /** @type {Line[]} */
  const failure = person.failure ? [{ text: person.failure, severity: 'warning' }] : [];
  const notices = [...failure, ...person.notices];
  const verdict = verdictOf(status);
  const heading = screen.heading ?? person.menu;
  const prompt = screen.dark?.text ?? (showing ? screen.cue ?? person.waiting_for : '');
  const shownElsewhere = [heading, person.words, ...notices.map(({ text }) => text)];
  showMiddle({
    notices,
    news: [messageOf(status), verdict].flatMap(line => (line && !shownElsewhere.includes(line.text) ? [line] : [])),
    heading: showing && !screen.dark ? heading : '',
    prompt,
    said: screen.cue ? '' : person.words,
    problem: problemOf(status),
    details: verdict && ifEnglish(calibration.message.replace(verdict.text, '')),
  });

  const { message } = person;
  const lasting = [...showing ? person.notices : [], verdict, showing ? screen.dark : undefined];
  speakNew([
    ...message && message.age_s < FRESH_S ? [{ key: `${message.seq} ${message.text}`, text: message.text }] : [],
    ...screen.cue ? [{ key: `${screen.heading} ${screen.cue}`, text: screen.cue }] : [],
    ...lasting.flatMap(line => (line ? [{ key: line.text, text: line.text }] : [])),
  ], kept.language, kept.voice);
}

/** @param {import('./api.js').Answer} answer */
export function showLost({ status, body }) {
  const text = word(status === 401 ? 'locked' : body.stopped ? 'stopped' : 'lost');
  showMiddle({ notices: [{ text, severity: 'warning' }], details: body.stopped ? ifEnglish(body.error) : '' });
  speakNew([{ key: text, text }], kept.language, kept.voice);
}

try {
  kept = { ...kept, ...JSON.parse(localStorage.getItem(KEPT_KEY) ?? '{}') };
} catch {
  // As above.
}
showOwnWords();
