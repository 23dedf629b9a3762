// Calibration, profiles and models.

import { ask, byId, element, render, setText } from './dom.js';

const MODELS = {
  generic: 'Not calibrated yet. It takes two minutes.',
  configured: 'Using the model named in the configuration.',
  calibrated: 'A personal model is in use.',
};
const OUTCOME_TONES = { adopted: 'good', kept: 'warn', failed: 'bad' };

let command;
let busy = false;

const manage = (path, payload) => command(path, byId('people-refusal'), payload);

async function manageIf(question, verb, path, payload) {
  if (await ask(question, verb)) await manage(path, payload);
}

/** `send(path, whereToShowARefusal, payload)` gives the box a command. */
export function setUpCalibration(send) {
  command = send;
  byId('calibrate').onclick = () => command(`calibration/${busy ? 'cancel' : 'start'}`, byId('calibration-refusal'));
  byId('restore').onclick = () =>
    manageIf('Go back to the model that was in use before the last calibration?', 'Restore', 'calibration/restore');
  byId('reset').onclick = () =>
    manageIf('Forget what the model has learnt in use? The calibration stays.', 'Forget', 'calibration/reset-adaptation');
  byId('new-profile').onsubmit = async event => {
    event.preventDefault();
    if (await manage('profile/select', { name: byId('name').value })) byId('name').value = '';
  };
  byId('speech').hidden = !('speechSynthesis' in window);
}

function profileRow(name, active) {
  const button = (verb, action) => {
    const node = element('button', { 'aria-label': `${verb} ${name}` }, verb);
    // The list is about to be rebuilt, which would drop the focus.
    node.onclick = () => action().then(() => document.querySelector('summary').focus());
    return node;
  };
  const controls = name === active ? [element('span', { class: 'note' }, 'In use')] : [
    button('Use', () => manage('profile/select', { name })),
    button('Delete', () =>
      manageIf(`Delete the models and calibrations of ${name} for good?`, 'Delete', 'profile/delete', { name })),
  ];
  return element('li', {}, element('bdi', {}, name), ...controls);
}

function showCue(text) {
  if (text && text !== byId('cue').textContent && byId('speak').checked) {
    speechSynthesis.cancel();
    speechSynthesis.speak(new SpeechSynthesisUtterance(text.replace(/ \(.*\)/, '')));
  }
  setText(byId('cue'), text);
}

export function showCalibration({ state, message, outcome, cue, progress, remaining_s: remainingS, ...stored }) {
  const { profile, profiles, model, restorable } = stored;
  busy = state !== 'idle';
  setText(byId('calibration-title'), profile === 'default' ? 'Calibration' : `Calibration for ${profile}`);
  setText(byId('model'), MODELS[model]);
  showCue(busy ? message : '');
  setText(byId('result'), busy ? '' : message);
  byId('result').dataset.tone = OUTCOME_TONES[outcome] ?? 'none';
  byId('run').hidden = state !== 'running';
  if (state === 'running') {
    byId('progress').value = progress;
    setText(byId('remaining'), `${cue ? `Step ${cue.number} of ${cue.of}, ` : ''}${remainingS} s left`);
  }
  setText(byId('calibrate'), busy ? 'Cancel' : 'Calibrate');
  byId('calibrate').classList.toggle('primary', !busy);
  byId('restore').disabled = !restorable;
  render(byId('profiles'), [profile, profiles], () => profiles.map(name => profileRow(name, profile)));
}
