// Asks the box for its state for as long as the page is open, and shows one of the three views.

import { showLights, showRecent, showSwitches } from './activity.js';
import { setUpAlarm, showCall, showLost } from './alarm.js';
import { hasToken, request, useToken } from './api.js';
import { setUpCalibration, showCalibration } from './calibration.js';
import { countAnswered, dropStaleRefusal, onStatus } from './commands.js';
import { setUpControls, showControls } from './controls.js';
import { byId, find, setText } from './dom.js';
import { showElectrodes } from './head.js';
import { refreshHistory, setUpHistory, setWatching } from './history.js';
import { refreshSettings, setUpSettings, showBlocked } from './settings.js';
import { showSpectrum } from './spectrum.js';
import { showSteering } from './steering.js';
import { announce, showSummary } from './summary.js';

/** @import { Status } from './types.js' */

const STATUS_MS = 250;
const SLOW_MS = 1000;
const RETRY_MS = 1500;
const VIEWS = ['now', 'history', 'settings'];

/** @type {Status | null} */
let status = null;
let view = VIEWS[0];
/** The count of the box's changes when the view was last fetched. */
let fetchedAt = NaN;

/** @param {Status} latest */
function show(latest) {
  status = latest;
  /** @param {number} hertz */
  const nameOf = hertz => `Light ${1 + latest.targets.findIndex(({ frequency }) => frequency === hertz)}`;
  showCall(status.guide);
  setWatching(status.guide.call.watching);
  byId('login').hidden = true;
  byId('panels').hidden = false;
  setText(byId('box'), status.box);
  dropStaleRefusal(status);
  showControls(status);
  showSummary(status);
  showLights(status);
  showSteering(status);
  showSwitches(status);
  showBlocked(status);
  showElectrodes(status.channels, status.health.electrodes);
  showRecent(status, nameOf);
  showCalibration(status.calibration, nameOf);
}

/**
 * Old values are hidden: a page that looks alive without the box would mislead.
 * @param {import('./api.js').Answer} answer
 */
function showFailure(answer) {
  status = null;
  fetchedAt = NaN;
  byId('panels').hidden = true;
  byId('practising').hidden = true;
  byId('wake').hidden = true;
  setText(byId('words'), '');
  byId('login').hidden = answer.status !== 401;
  if (answer.status === 401) {
    const advice = 'Scan the code that \'sudo occipi setup\' shows, or enter the token.';
    announce('none', 'Locked', hasToken() ? `That token is wrong. ${advice}` : advice);
  } else {
    announce('bad', answer.body.stopped ? 'Occipi is not running' : 'No contact with the box', answer.body.error);
  }
}

/** Also while the page is hidden, so that a call still rings. */
async function refreshStatus() {
  const before = countAnswered();
  const askedMs = performance.now();
  const answer = await request('status');
  if (answer.status !== 200) {
    showLost(askedMs);
    showFailure(answer);
  } else if (before === countAnswered()) {
    show(answer.body);
  }
  return status ? (document.hidden ? SLOW_MS : STATUS_MS) : RETRY_MS;
}

async function refreshView() {
  if (!status || document.hidden) return STATUS_MS;
  if (view === 'now') {
    const answer = await request('spectrum');
    if (answer.status === 200 && status) {
      showSpectrum(answer.body, status.flickers ? status.calibration.lights.map(light => light.shown_hz) : []);
    }
    return SLOW_MS;
  }
  const changes = status.health.history?.changes ?? 0;
  if (changes === fetchedAt) return STATUS_MS;
  const fetchedView = view;
  const fetched = await (view === 'history' ? refreshHistory() : refreshSettings());
  if (fetched && view === fetchedView) fetchedAt = changes;
  return fetched ? STATUS_MS : RETRY_MS;
}

/** @param {() => Promise<number>} refresh resolves to the delay before the next */
async function repeat(refresh) {
  let delayMs = RETRY_MS;
  try {
    delayMs = await refresh();
  } finally {
    setTimeout(repeat, delayMs, refresh);
  }
}

function showView() {
  view = VIEWS.find(name => location.hash === `#${name}`) ?? VIEWS[0];
  fetchedAt = NaN;
  document.body.dataset.view = view;
  for (const name of VIEWS) {
    byId(`${name}-view`).hidden = name !== view;
    find(`nav [href="#${name}"]`, HTMLElement).setAttribute('aria-current', name === view ? 'page' : 'false');
  }
}

byId('login').onsubmit = event => {
  event.preventDefault();
  const token = find('#token', HTMLInputElement);
  useToken(token.value);
  token.value = '';
  refreshStatus();
};
addEventListener('hashchange', () => {
  showView();
  scrollTo(0, 0);
});
onStatus(show);
showView();
setUpAlarm();
setUpControls();
setUpCalibration();
setUpHistory();
setUpSettings();
repeat(refreshStatus);
repeat(refreshView);
