// For the tests of what /screen says. The page asks the box only when it is read, and its speech is noted.

const realTimeout = setTimeout;
/** @type {Function | null} */
let heartbeat = null;
/** @type {string[]} */
const spoken = [];

/** @type {(parent: ParentNode, selector: string) => string[]} */
const visible = (parent, selector) => [...parent.querySelectorAll(selector)]
  .filter(node => node.checkVisibility({ visibilityProperty: true }))
  .map(node => node.textContent ?? '');

/** What a person sees once the page has asked the box again. */
async function read() {
  while (!heartbeat) await new Promise(resolve => { realTimeout(resolve, 5); });
  if (document.body.matches('.started')) {
    // A second screen that never falters, however long the test keeps this one waiting.
    const body = JSON.stringify({ page: 'steady', flickering: true, refresh_hz: 60 });
    await fetch('api/screen', { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
  }
  await heartbeat();
  return JSON.stringify({
    heading: visible(document, '#heading').join(),
    prompt: visible(document, '#prompt').join(),
    lines: visible(document, 'main p'),
    warnings: visible(document, '[data-severity=warning]'),
    lights: [...document.querySelectorAll('.target')].map(target => ({
      labels: visible(target, '.label strong, .label li').filter(Boolean),
      dark: target.matches('.dark'),
      marked: target.matches('.suggested'),
      resting: visible(target, 'em').length > 0,
    })),
  });
}

/** The words that reach beyond their box or the window, and where the discs are. */
function measure() {
  dispatchEvent(new Event('resize'));
  const cut = [...document.querySelectorAll('main p, main h2, main button, .label strong, .label li, .label em')]
    .filter(node => node.checkVisibility({ visibilityProperty: true }))
    .filter(node => {
      const own = node.getBoundingClientRect();
      const box = (node.closest('main, .label') ?? node).getBoundingClientRect();
      return own.top < box.top - 1 || own.left < box.left - 1
        || own.bottom > Math.min(box.bottom, innerHeight) + 1 || own.right > Math.min(box.right, innerWidth) + 1;
    });
  const discs = [...document.querySelectorAll('.disc')].map(disc => JSON.stringify(disc.getBoundingClientRect()));
  return { cut: cut.map(node => node.textContent), discs };
}

speechSynthesis.cancel = () => { spoken.push('(cut)'); };
speechSynthesis.speak = ({ lang, text }) => { spoken.push(`${lang}: ${text}`); };
Object.assign(window, {
  reader: { read, measure, spoken },
  /** @type {(task: Function, ms: number) => number} */
  setTimeout: (task, ms) => {
    if (task.name !== 'repeatHeartbeat') return realTimeout(task, ms);
    heartbeat = task;
    return 0;
  },
});
