// Shrinks words until they fit their box, so that nothing is cut off and nothing needs scrolling.

const SCALES = [1, 0.9, 0.8, 0.7, 0.62, 0.54, 0.46, 0.38];
/** Down to here, smaller letters read better than a word that is broken in two. */
const WHOLE_WORDS_SCALE = 0.6;

/** @type {WeakMap<Element, string>} */
const fitted = new WeakMap();

/**
 * Measures only when the words or the box have changed, since each try may cost the flicker a frame.
 * @param {HTMLElement} box
 */
export function fit(box) {
  const key = `${innerWidth} ${innerHeight} ${document.body.className} ${box.textContent}`;
  if (fitted.get(box) === key) return;
  fitted.set(box, key);
  SCALES.some(scale => {
    box.style.setProperty('--fit', String(scale));
    box.style.overflowWrap = scale > WHOLE_WORDS_SCALE ? 'normal' : 'break-word';
    const height = [...box.children].reduce((sum, child) => sum + child.getBoundingClientRect().height, 0);
    return height <= box.clientHeight + 0.5 && box.scrollWidth <= box.clientWidth;
  });
}
