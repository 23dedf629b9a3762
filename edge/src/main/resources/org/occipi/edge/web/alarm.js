// Rings for a call, and when the box is lost. Says plainly when this browser could not ring.

import { byId, setText } from './dom.js';

/** @import { Call, Guide } from './types.js' */

/** Longer than a hiccup of the Wi-Fi. */
const LOST_MS = 10_000;
const DOUBLE_TAP_MS = 600;
const RATE_HZ = 16_000;
const RING_S = 2;
const NOTE_S = 0.2;
const NOTES_HZ = [988, 1319, 988, 1319, 988];

const audio = new AudioContext();
/** @type {AudioBufferSourceNode | null} */
let ringing = null;
/** @type {WakeLockSentinel | null} */
let wakeLock = null;
/** @type {Call | undefined} */
let call;
/** @type {string | undefined} The last phrase that the person chose to say. */
let words;
let hadContact = false;
/** @type {number | null} */
let lostSinceMs = null;
let silenced = false;
let tapped = false;

/**
 * The audio clock repeats it, since the timers of a hidden page are slowed down.
 * @param {boolean} loop
 */
function play(loop) {
  const buffer = audio.createBuffer(1, RING_S * RATE_HZ, RATE_HZ);
  buffer.getChannelData(0).forEach((_, index, samples) => {
    const timeS = index / RATE_HZ;
    const loudness = Math.abs(Math.sin(Math.PI * timeS / NOTE_S)) ** 0.3;
    samples[index] = 0.9 * loudness * Math.sin(2 * Math.PI * (NOTES_HZ[Math.floor(timeS / NOTE_S)] ?? 0) * timeS);
  });
  const source = new AudioBufferSourceNode(audio, { buffer, loop });
  source.connect(audio.destination);
  source.start();
  return source;
}

function showSound() {
  const allowed = audio.state === 'running';
  const awake = wakeLock !== null && !wakeLock.released;
  byId('sound').dataset.tone = allowed ? 'none' : 'warn';
  const silent = tapped ? 'There is no sound, so this page cannot ring.' : 'This page cannot ring until you tap it.';
  setText(byId('sound-state'), allowed ? 'Sound is on for calls.' : silent);
  setText(byId('sound-sleep'),
    awake ? 'Keep this page open and in front.' : 'A sleeping phone does not ring. Keep its screen on.');
  setText(byId('sound-test'), allowed ? 'Test' : 'Allow sound');
}

/** Browsers grant this only over HTTPS or on the same computer, and take it back when the page is hidden. */
async function stayAwake() {
  if (!document.hidden && (wakeLock === null || wakeLock.released)) {
    wakeLock = await navigator.wakeLock?.request('screen').catch(() => null) ?? null;
    wakeLock?.addEventListener('release', showSound);
  }
  showSound();
}

/** @param {Call} current */
function describe({ reason, bell }) {
  const [title, text] = reason === 'signal'
    ? ['The box cannot hear the person', 'They cannot call. Check the cap, the amplifier and the lights.']
    : ['The person is calling', words ? `They last said: “${words}”` : 'Answer tells them that someone is coming.'];
  return [title, bell === 'silent' ? `${text} The bell is NOT ringing.` : text];
}

function update() {
  const calling = call?.state === 'ringing';
  const lost = lostSinceMs !== null && (calling || performance.now() - lostSinceMs >= LOST_MS);
  const rings = lost ? !silenced : calling;
  const [title, text] = lost || !call
    ? ['The box is lost', `${calling ? 'A call was ringing. ' : ''}No call can reach this page. Go and look.`]
    : describe(call);
  byId('alarm').hidden = !rings;
  byId('answer').hidden = lost;
  byId('alarm-cap').hidden = lost || call?.reason !== 'signal';
  byId('silence').hidden = !lost;
  setText(byId('alarm-title'), rings ? title : '');
  setText(byId('alarm-text'), rings ? text : '');
  document.title = rings ? `${title} - Occipi` : 'Occipi';
  if (rings && !ringing) {
    ringing = play(true);
    // A question would cover the button that answers.
    document.querySelector('dialog')?.close();
    if (audio.state === 'running') navigator.vibrate?.([400, 200, 400, 200, 400]);
  } else if (!rings && ringing) {
    ringing.stop();
    ringing = null;
    // The second of a double tap on Answer would land on whatever takes its place.
    byId('panels').inert = true;
    setTimeout(() => { byId('panels').inert = false; }, DOUBLE_TAP_MS);
  }
}

/** @param {Guide} guide */
export function showCall(guide) {
  ({ call } = guide);
  words = guide.words;
  hadContact = true;
  lostSinceMs = null;
  silenced = false;
  update();
}

/** @param {number} sinceMs when the request that failed was made */
export function showLost(sinceMs) {
  if (hadContact) lostSinceMs ??= sinceMs;
  update();
}

export function setUpAlarm() {
  // Without this an iPhone's mute switch silences the call.
  if ('audioSession' in navigator) Object.assign(/** @type {object} */ (navigator.audioSession), { type: 'playback' });
  audio.onstatechange = showSound;
  for (const gesture of ['click', 'keydown']) {
    addEventListener(gesture, ({ isTrusted }) => {
      if (!isTrusted) return;
      tapped = true;
      audio.resume();
      stayAwake();
    });
  }
  document.addEventListener('visibilitychange', stayAwake);
  byId('sound-test').onclick = () => play(false);
  byId('silence').onclick = () => { silenced = true; update(); };
  showSound();
  stayAwake();
}
