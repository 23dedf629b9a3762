// The person's screen. It flickers the targets for as long as someone wants it, the page is in view and the box says
// so. Where the lights are LEDs, it is their legend.

import { request } from './api.js';
import { byId, find, setText } from './dom.js';
import { FrameTimer } from './frames.js';
import { hasVoice, ifEnglish, learnWords, showLines, showLost, word } from './lines.js';
import { whyMute } from './speech.js';
import { paint, showTargets } from './targets.js';

/** @import { ScreenStatus } from './types.js' */

const HEARTBEAT_MS = 100;
const IDLE_HEARTBEAT_MS = 300;
/** How long an answer holds, counted from when it was asked for. */
const LEASE_MS = 1500;
/** With no frame for this long, the targets stand still. */
const STALL_MS = 500;
/** After a stop, Start is locked until keys and screen have been left alone for this long. */
const LOCK_MS = 1500;
const BEEP = { hz: 880, lengthS: 0.1, intervalS: 0.2, most: 5 };

const page = crypto.getRandomValues(new Uint32Array(2)).join('-');
const frames = new FrameTimer();
const choices = find('#choices', HTMLFieldSetElement);

/** @type {ScreenStatus | null} */
let status = null;
let askedMs = -Infinity;
let paintedMs = -Infinity;
let started = false;
let wantsCalibration = false;
let seq = 0;
let droppedFrames = 0;
let unlock = 0;
/** @type {AudioContext | undefined} */
let audio;
/** @type {Promise<WakeLockSentinel | void> | undefined} */
let wakeLock;
/** A legend asks for no frames. */
let painting = true;

/** What to show now; null for darkness. */
function view() {
  const allowed = started && !document.hidden && performance.now() - askedMs < LEASE_MS;
  return allowed && status && !status.screen.refused ? status.screen : null;
}

/** @param {number} timeMs */
function onFrame(timeMs) {
  painting = !status?.screen.legend;
  if (!painting) return;
  requestAnimationFrame(onFrame);
  const dropped = frames.add(timeMs);
  const shown = view();
  paint(shown, timeMs);
  if (shown) {
    paintedMs = performance.now();
    droppedFrames += dropped;
  }
}

/** Browsers offer it only over HTTPS and on this computer, and end it when the page is hidden. */
function keepAwake() {
  wakeLock ??= navigator.wakeLock?.request().catch(() => {});
}

function letSleep() {
  wakeLock?.then(lock => lock?.release());
  wakeLock = undefined;
}

/** @param {boolean} calibrate */
function start(calibrate) {
  started = true;
  wantsCalibration = calibrate;
  setText(byId('refusal'), '');
  audio ??= new AudioContext();
  keepAwake();
  show();
}

function stop() {
  const wasStarted = started;
  started = false;
  paint(null, 0);
  if (wasStarted || choices.disabled) {
    choices.disabled = true;
    clearTimeout(unlock);
    unlock = setTimeout(() => { choices.disabled = false; }, LOCK_MS);
  }
  if (wasStarted) {
    heartbeat();
    letSleep();
    show();
  }
}

/** @param {number} times */
function beep(times) {
  for (let i = 0; audio && i < Math.min(times, BEEP.most); i++) {
    const tone = new OscillatorNode(audio, { frequency: BEEP.hz });
    tone.connect(new GainNode(audio, { gain: 0.15 })).connect(audio.destination);
    tone.start(audio.currentTime + i * BEEP.intervalS);
    tone.stop(audio.currentTime + i * BEEP.intervalS + BEEP.lengthS);
  }
}

function hint() {
  const mute = hasVoice() && whyMute();
  const stops = started && (document.hasFocus() ? 'key_stops' : 'click_stops');
  return [stops, mute].flatMap(name => (name ? [word(name)] : [])).join(' ');
}

function show() {
  document.body.classList.toggle('started', started);
  setText(byId('hint'), hint());
  if (!status) return;
  const showing = started || status.screen.legend;
  document.body.classList.toggle('showing', showing);
  byId('start-panel').hidden = showing;
  setText(byId('rate'), status.screen.rate ?? '');
  showTargets(status);
  showLines(status, showing);
}

/**
 * The targets go dark at once. The words outlast one missed answer, or they would come and go on a weak network.
 * @param {import('./api.js').Answer} answer
 */
function showFailure(answer) {
  status = null;
  if (performance.now() - askedMs < LEASE_MS) return;
  document.body.classList.remove('showing');
  byId('start-panel').hidden = true;
  setText(byId('rate'), '');
  showLost(answer);
}

async function calibrateIfWanted() {
  if (!wantsCalibration || !started || !status?.health.stimulus.lit) return;
  wantsCalibration = false;
  const answer = await request('calibration/start', {});
  if (answer.status !== 200) {
    stop();
    setText(byId('refusal'), ifEnglish(answer.body.error) || word('not_calibrating'));
  }
}

async function heartbeat() {
  const sentMs = performance.now();
  const { refreshHz, droppedShare } = frames.measure();
  const answer = await request('screen', {
    page,
    seq: ++seq,
    flickering: view() !== null && sentMs - paintedMs < STALL_MS,
    refresh_hz: refreshHz,
    dropped_frames: droppedFrames,
    dropped_share: droppedShare,
  }, LEASE_MS);
  if (sentMs < askedMs) return;
  if (answer.status !== 200) {
    showFailure(answer);
    return;
  }
  if (status && started) beep(answer.body.screen.beeps - status.screen.beeps);
  askedMs = sentMs;
  status = /** @type {ScreenStatus} */ (answer.body);
  if (status.screen.legend) {
    started = false;
    keepAwake();
  } else if (!painting) {
    painting = true;
    frames.interrupt();
    requestAnimationFrame(onFrame);
  }
  learnWords(status);
  show();
  calibrateIfWanted();
}

async function repeatHeartbeat() {
  try {
    if (!document.hidden) await heartbeat();
  } finally {
    setTimeout(repeatHeartbeat, started ? HEARTBEAT_MS : IDLE_HEARTBEAT_MS);
  }
}

for (const type of ['keydown', 'pointerdown', 'touchstart', 'wheel', 'pagehide']) {
  addEventListener(type, stop, { capture: true, passive: true });
}
// Flicker must not greet someone who comes back to the tab.
document.addEventListener('visibilitychange', () => {
  frames.interrupt();
  stop();
  letSleep();
});
byId('start').onclick = () => start(false);
byId('start-calibrating').onclick = () => start(true);
addEventListener('resize', show);
requestAnimationFrame(onFrame);
repeatHeartbeat();
