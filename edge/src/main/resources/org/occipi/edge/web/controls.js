// The carer's own switches: stop, lights, arming, practice, the cap, and answering a call.

import { refuse, send, stop } from './commands.js';
import { ask, byId, setText } from './dom.js';
import { duration } from './words.js';

/** @import { Health, Status } from './types.js' */

/** A tap this soon after the lights were on was meant to switch them off, like the second of a double tap. */
const RELIGHT_MS = 1500;

let litMs = -Infinity;

/** @param {string} id */
const isOn = id => byId(id).getAttribute('aria-checked') === 'true';

/** @type {(id: string, on: boolean) => void} */
const setOn = (id, on) => byId(id).setAttribute('aria-checked', String(on));

/** @type {(id: string, path: string) => void} */
const sends = (id, path) => { byId(id).onclick = () => send(path, byId(id)); };

export function setUpControls() {
  byId('stop').onclick = () => ['lights/off', 'disarm'].forEach(stop);
  byId('lights').onclick = () => {
    if (isOn('lights')) {
      litMs = performance.now();
      stop('lights/off');
    } else if (performance.now() - litMs < RELIGHT_MS) {
      refuse(byId('lights'), 'The lights are off. To start the flicker again, wait a moment and tap once.');
    } else {
      send('lights/on', byId('lights'));
    }
  };
  byId('armed').onclick = async () => {
    if (isOn('armed')) {
      await stop('disarm');
    } else if (await ask('Let the exoskeleton move? Keep its wired emergency stop within reach.', 'Arm')) {
      await send('arm', byId('armed'));
    }
  };
  byId('practice').onclick = () => send(`practice/${isOn('practice') ? 'end' : 'start'}`, byId('practice'));
  sends('end-practice', 'practice/end');
  sends('answer', 'call/answer');
  sends('alarm-cap', 'cap-off');
  sends('cap', 'cap-off');
  sends('wake', 'wake');
}

/** @param {Health} health */
function showReceiver({ exoskeleton }) {
  const { action, receiver, receiver_problem: problem } = exoskeleton ?? {};
  const motion = action === 'stop' ? '' : ` Moving: ${action}.`;
  const state = receiver ? `Connected to ${receiver}.${motion}` : 'No exoskeleton is connected, so nothing moves.';
  setText(byId('receiver'), problem ? `${state} ${problem}` : state);
  byId('receiver').dataset.tone = problem ? 'bad' : receiver ? 'good' : 'warn';
}

/** @param {Status} status */
export function showControls({ lights, armed, guide, health }) {
  if (lights) litMs = performance.now();
  setOn('lights', lights);
  byId('screen').hidden = !health.screen;
  const { refresh_hz: refreshHz, dropped_frames: dropped } = health.screen ?? {};
  setText(byId('screen-rate'), refreshHz ? `${Math.round(refreshHz)} frames a second, ${dropped} dropped.` : '');
  byId('arm-setting').hidden = armed === undefined;
  setOn('armed', armed === true);
  showReceiver(health);
  setOn('practice', guide.practice_s !== undefined);
  byId('practising').hidden = guide.practice_s === undefined;
  setText(byId('practice-left'), duration(guide.practice_s ?? 0));
  byId('cap').hidden = guide.cap_off === true;
  setText(byId('cap-note'), guide.cap_off
    ? 'It is off. The box watches again once the signal is back.'
    : 'Tell the box, so that it does not ring.');
}
