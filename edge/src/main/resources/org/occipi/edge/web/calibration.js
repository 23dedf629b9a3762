// Calibration, profiles and models.

import { placeUnder, send } from './commands.js';
import { ask, byId, element, find, render, setText } from './dom.js';

/** @import { Calibration, Tone } from './types.js' */

const MODELS = {
  generic: 'Not calibrated yet. It takes two minutes.',
  configured: 'Using the model named in the configuration.',
  calibrated: 'A personal model is in use.',
};
/** @type {Record<string, Tone>} */
const OUTCOME_TONES = { adopted: 'good', kept: 'warn', failed: 'bad' };

const RESPONSES = {
  strong: { tone: 'good', words: 'Answered well.' },
  fair: { tone: 'none', words: 'Answered, but takes a longer look.' },
  weak: { tone: 'warn', words: 'Barely answered.' },
};

const peopleResult = element('p', { id: 'people-result', role: 'status' });
let busy = false;
let person = '';
/** The job that this page began under "People and models", whose result is shown beside its button. */
let peopleJob = NaN;

/** @type {(path: string, button: Element, name: string) => Promise<boolean>} */
async function manage(path, button, name) {
  setText(peopleResult, '');
  placeUnder(button, peopleResult);
  const status = await send(path, button, { name });
  peopleJob = status?.calibration.job ?? peopleJob;
  return status !== null;
}

/**
 * The box is told whom the question was about, since another carer may choose someone else before it is answered.
 * @type {(id: string, question: (whom: string) => string, verb: string, path: string) => void}
 */
function asksFirst(id, question, verb, path) {
  byId(id).onclick = async () => {
    const name = person;
    if (await ask(question(name === 'default' ? '' : ` for ${name}`), verb)) await manage(path, byId(id), name);
  };
}

export function setUpCalibration() {
  byId('calibrate').onclick = () =>
    send(`calibration/${busy ? 'cancel' : 'start'}`, byId('calibrate'), { name: person });
  asksFirst('restore', whom => `Go back to the model that was in use${whom} before the last calibration?`,
    'Restore', 'calibration/restore');
  asksFirst('reset', whom => `Forget what the model has learnt in use${whom}? The calibration stays.`,
    'Forget', 'calibration/reset-adaptation');
  asksFirst('reset-frequencies', whom => `Make every light flicker at its configured frequency again${whom}?`,
    'Go back', 'calibration/reset-frequencies');
  byId('new-profile').onsubmit = async event => {
    event.preventDefault();
    const name = find('#name', HTMLInputElement);
    if (await manage('profile/select', name, name.value)) name.value = '';
  };
  byId('speech').hidden = !('speechSynthesis' in window);
}

/** @param {string} name */
function profileRow(name) {
  /** @type {(verb: string, path: string, question?: string) => Element} */
  const button = (verb, path, question) => {
    const node = element('button', { 'aria-label': `${verb} ${name}` }, verb);
    node.onclick = async () => {
      if (!question || await ask(question, verb)) await manage(path, byId('profiles'), name);
      // The list is about to be rebuilt, which would drop the focus.
      find('summary', HTMLElement).focus();
    };
    return node;
  };
  // The box always has a profile of this name.
  const verb = name === 'default' ? 'Empty' : 'Delete';
  const controls = name === person ? [element('span', { class: 'note' }, 'In use')] : [
    button('Use', 'profile/select'),
    button(verb, 'profile/delete', `Delete the models and calibrations of ${name} for good?`),
  ];
  return element('li', {}, element('bdi', {}, name), ...controls);
}

/** @param {string} text */
function showCue(text) {
  if (text && text !== byId('cue').textContent && find('#speak', HTMLInputElement).checked) {
    speechSynthesis.cancel();
    speechSynthesis.speak(new SpeechSynthesisUtterance(text.replace(/ \(.*\)/, '')));
  }
  setText(byId('cue'), text);
}

/** @type {(calibration: Calibration, nameOf: (frequency: number) => string) => void} */
function showResponses({ lights, retuned, recommended, advice, message }, nameOf) {
  const rows = lights.flatMap(({ frequency, shown_hz: shownHz, response }) => {
    const changed = shownHz === frequency ? '' : ` It now flickers at ${shownHz}\u00a0Hz.`;
    const best = frequency === recommended ? ' The best light.' : '';
    return response ? [{ name: nameOf(frequency), more: best + changed, ...RESPONSES[response] }] : [];
  });
  render(byId('responses'), rows, () => rows.map(({ name, more, tone, words }) =>
    element('li', { 'data-tone': tone }, element('span', {}, name), words + more)));
  byId('responses').hidden = busy;
  // A fresh verdict gives the same advice.
  setText(byId('light-advice'), busy ? '' : advice.filter(sentence => !message.includes(sentence)).join(' '));
  byId('reset-frequencies').hidden = busy || !retuned;
}

/** @type {(calibration: Calibration, nameOf: (frequency: number) => string) => void} */
export function showCalibration(calibration, nameOf) {
  const { state, message, outcome, cue, progress, remaining_s: remainingS } = calibration;
  const { profile, profiles, model, restorable } = calibration;
  busy = state !== 'idle';
  person = profile;
  setText(byId('calibration-title'), profile === 'default' ? 'Calibration' : `Calibration for ${profile}`);
  setText(byId('model'), MODELS[model]);
  showResponses(calibration, nameOf);
  showCue(busy && calibration.job !== peopleJob ? message : '');
  for (const node of [byId('result'), peopleResult]) {
    setText(node, !busy && (node === peopleResult) === (calibration.job === peopleJob) ? message : '');
    node.dataset.tone = OUTCOME_TONES[outcome] ?? 'none';
  }
  byId('run').hidden = state !== 'running';
  if (state === 'running') {
    find('#progress', HTMLProgressElement).value = progress;
    setText(byId('remaining'), `${cue ? `Step ${cue.number} of ${cue.of}, ` : ''}${remainingS} s left`);
  }
  setText(byId('calibrate'), busy ? 'Cancel' : 'Calibrate');
  byId('calibrate').classList.toggle('primary', !busy);
  find('#restore', HTMLButtonElement).disabled = !restorable;
  render(byId('profiles'), [profile, profiles], () => profiles.map(profileRow));
}
