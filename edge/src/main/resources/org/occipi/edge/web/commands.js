// Sends the carer's commands. A refusal stands right under its button, for as long as its cause may hold.

import { request } from './api.js';
import { byId, element } from './dom.js';

/** @import { Status } from './types.js' */

const STOP_RETRY_MS = 300;
const REFUSAL_MS = 20_000;

const refusal = element('p', { class: 'refusal', role: 'alert' });
let refusedMs = 0;
let situation = '';
let commandsInFlight = 0;
let commandsAnswered = 0;
/** @type {Set<string>} */
const unconfirmedStops = new Set();
/** @type {(status: Status) => void} */
let show = () => {};

/** @param {(status: Status) => void} listener is given the status that a command answers with */
export function onStatus(listener) {
  show = listener;
}

/** A status that was asked for before this count grew must not undo what the page shows of the command. */
export const countAnswered = () => commandsAnswered;

/** @type {(button: Element, note: Element) => void} */
export function placeUnder(button, note) {
  (button.closest('.row, .setting, #profiles') ?? button).after(note);
}

/** @type {(button: Element, reason: string) => void} */
export function refuse(button, reason) {
  refusal.textContent = reason;
  refusedMs = performance.now();
  placeUnder(button, refusal);
  refusal.scrollIntoView({ block: 'nearest' });
}

/** @param {Status} status */
export function dropStaleRefusal({ health, lights, calibration }) {
  const signal = health.state === 'artifact' ? 'decoding' : health.state;
  const latest = [signal, health.broker, health.stimulus.lit, lights, calibration.state].join();
  if (latest !== situation || performance.now() - refusedMs > REFUSAL_MS) refusal.remove();
  situation = latest;
}

/**
 * Resolves to the box's answer, or to null after showing why there is none.
 * @type {(path: string, button: Element, payload?: object, timeoutMs?: number) => Promise<any>}
 */
export async function attempt(path, button, payload = {}, timeoutMs = undefined) {
  refusal.remove();
  const answer = await request(path, payload, timeoutMs);
  if (answer.status === 200) return answer.body;
  refuse(button, answer.body.error);
  return null;
}

/**
 * For the commands that answer with the new status.
 * @type {(path: string, button: Element, payload?: object) => Promise<Status | null>}
 */
export async function send(path, button, payload) {
  if (unconfirmedStops.size) {
    refuse(button, 'Wait until the box has stopped.');
    return null;
  }
  commandsInFlight++;
  const status = await attempt(path, button, payload);
  commandsInFlight--;
  commandsAnswered++;
  if (status) show(status);
  return status;
}

/**
 * Asks again until the box confirms, however long that takes, and again after any command that might overtake it.
 * @param {string} path
 */
export async function stop(path) {
  if (unconfirmedStops.has(path)) return;
  unconfirmedStops.add(path);
  while (unconfirmedStops.has(path)) {
    const last = commandsInFlight === 0;
    const notice = setTimeout(() => { byId('stopping').hidden = false; }, STOP_RETRY_MS);
    const answer = await request(path, {});
    commandsAnswered++;
    // A box that is not running is dark and still, but must hear of the stop when it starts again.
    const confirmed = answer.status === 200 && last;
    if (confirmed || answer.body.stopped) clearTimeout(notice);
    if (answer.body.stopped) byId('stopping').hidden = true;
    if (confirmed) {
      unconfirmedStops.delete(path);
      if (unconfirmedStops.size === 0) byId('stopping').hidden = true;
      show(answer.body);
    } else {
      await new Promise(resolve => { setTimeout(resolve, STOP_RETRY_MS); });
    }
  }
}
