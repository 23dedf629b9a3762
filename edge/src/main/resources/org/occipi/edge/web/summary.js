// The state of the box in a word, with what to do about it. It is green only when nothing is amiss.

import { byId, element, render, setText } from './dom.js';
import { clockTime, outcomeOf } from './words.js';

/**
 * @import { Status, Tone } from './types.js'
 * @typedef {[tone: Tone, headline: string, advice: string]} State
 * @typedef {[tone: Tone, text: string]} Fact
 */

const FAILURE_SHOWN_S = 60;
/** @type {Record<string, [Tone, string]>} */
const CONTROL = { asleep: ['none', 'Asleep'], confirming: ['good', 'Waiting for confirmation'] };
/** @type {Record<string, string>} */
const UNHEARD = { 'no-amplifier': 'No amplifier', behind: 'Cannot keep up', 'bad-signal': 'Poor signal' };

/** @type {(status: Status) => State | null} Null while the box simply listens. */
function unusualState({ health, lights, guide, calibration }) {
  const motion = health.exoskeleton?.action ?? 'stop';
  const cannotCall = 'The person cannot call now';
  if (motion !== 'stop') return ['warn', `The arm is moving: ${motion}`, 'It stops when the person looks away.'];
  if (guide.call.state === 'ringing' && guide.call.reason === 'person') return ['bad', 'Calling', ''];
  if (guide.cap_off) return ['warn', 'The cap is off', `${cannotCall}.`];
  if (UNHEARD[health.state]) return ['bad', UNHEARD[health.state], `${cannotCall}.`];
  if (guide.call.unheard) return ['bad', 'Cannot hear the person', `${cannotCall}. Check the cap and the lights.`];
  if (!lights) return ['warn', 'Lights off: cannot call now', 'No look does anything until you switch them on.'];
  if (guide.pause_s !== undefined) {
    return ['warn', `Paused until ${clockTime(Date.now() + 1000 * guide.pause_s)}`,
      `${cannotCall}. The lights come back by themselves.`];
  }
  if (health.state === 'starting') return ['none', 'Starting', 'The signal is settling.'];
  if (calibration.state === 'running') return ['warn', 'Calibrating', 'Nothing is switched or moved meanwhile.'];
  if (!health.stimulus.lit) return ['warn', 'Lights dark: cannot call now', ''];
  if (guide.call.state === 'answered') return ['warn', 'Call answered', 'The person expects someone to come.'];
  return guide.practice_s === undefined ? null : ['warn', 'Practising', guide.waiting_for];
}

/**
 * Every part of the daemon reports its trouble as a sentence under `problem`, or a key that ends so.
 * @param {Status} status
 */
function problemsOf({ health, guide, armed, actions }) {
  const parts = /** @type {{problem?: string}[]} */ ([health, ...Object.values(health)]);
  // A box that only shows its selections on a screen needs no broker.
  const needsBroker = !health.screen || guide.switches.length > 0 || armed !== undefined;
  const connected = health.broker === 'connected';
  const [latest] = actions;
  const outcome = latest?.age_s < FAILURE_SHOWN_S && outcomeOf(latest.outcome, latest.detail);
  return [
    ...parts.map(part => part?.problem).filter(text => !(guide.cap_off && text === health.problem)),
    needsBroker && health.broker === 'disconnected' && 'There is no MQTT broker, so nothing can be switched.',
    needsBroker && health.broker_problem,
    ...Object.entries(health).map(([key, text]) => key.endsWith('_problem') && key !== 'broker_problem' && text),
    ...guide.switches.map(({ name, state }) =>
      connected && state === 'offline' && `${name} is offline. Check that it has power.`),
    connected && armed !== undefined && !health.exoskeleton?.receiver && 'No exoskeleton is connected.',
    health.exoskeleton?.receiver_problem,
    outcome && outcome.tone === 'bad' && `${latest.label}: ${outcome.words}.`,
  ].filter(text => typeof text === 'string');
}

/** @param {Status} status */
function factsOf({ health, armed, guide }) {
  /** @type {(Fact | false | undefined)[]} */
  const facts = [
    health.state === 'decoding' && !guide.call.unheard && ['good', 'Signal good'],
    health.state === 'artifact' && ['warn', 'Signal disturbed'],
    health.broker === 'connected' ? ['good', 'Broker connected'] : ['none', 'No broker'],
    health.mains_hz > 0 && ['none', `${health.mains_hz} Hz hum removed`],
    !guide.calls && ['none', 'No call is set up'],
    health.recording?.active && ['warn', 'Recording EEG'],
    armed && ['warn', health.exoskeleton?.receiver ? 'Armed' : 'Armed, but no exoskeleton'],
  ];
  return facts.filter(fact => !!fact);
}

/** @type {(tone: Tone, headline: string, advice: string, facts?: Fact[]) => void} */
export function announce(tone, headline, advice, facts = []) {
  byId('summary').dataset.tone = tone;
  setText(byId('headline'), headline);
  setText(byId('advice'), advice);
  render(byId('facts'), facts, () => facts.map(([factTone, text]) => element('li', { 'data-tone': factTone }, text)));
}

/** @param {Status} status */
export function showSummary(status) {
  const problems = problemsOf(status);
  /** @type {[Tone, string]} */
  const usual = problems.length ? ['warn', 'Needs attention'] : CONTROL[status.control.state] ?? ['good', 'Ready'];
  const [tone, headline, advice] = unusualState(status) ?? [...usual, status.guide.waiting_for];
  announce(problems.length && tone !== 'bad' ? 'warn' : tone, headline, [...problems, advice].join('\n').trim(),
    factsOf(status));
  setText(byId('words'), status.guide.words ? `The person says: “${status.guide.words}”` : '');
  byId('wake').hidden = status.guide.pause_s === undefined;
}
