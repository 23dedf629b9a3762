// How the page words times and outcomes for a carer.

/** @import { Tone } from './types.js' */

/** @type {Record<string, [Tone, string]>} */
const OUTCOMES = {
  confirmed: ['good', 'done'],
  started: ['good', 'moved'],
  stopped: ['none', 'moved, then stopped'],
  unconfirmed: ['bad', 'the device did not answer'],
  dropped: ['bad', 'NOT done'],
  refused: ['bad', 'NOT done'],
};

/** @type {(outcome: string, detail?: string) => {tone: Tone, words: string}} */
export function outcomeOf(outcome, detail) {
  const [tone, words] = OUTCOMES[outcome] ?? ['none', outcome];
  return { tone, words: detail ? `${words} (${detail})` : words };
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 60) return `${Math.round(seconds)}\u00a0s`;
  const minutes = Math.round(seconds / 60);
  if (minutes < 60) return `${minutes}\u00a0min`;
  if (minutes >= 48 * 60) return `${Math.round(minutes / 60 / 24)}\u00a0days`;
  return `${Math.floor(minutes / 60)}\u00a0h${minutes % 60 ? ` ${minutes % 60}\u00a0min` : ''}`;
}

/** @param {number | string} time */
export const clockTime = time => new Date(time).toLocaleTimeString([], { hour: 'numeric', minute: '2-digit' });

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;
