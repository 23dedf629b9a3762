// Speaks the screen's lines with the browser's voice.

/** @typedef {{key: string, text: string}} Spoken */

/** @type {Set<string>} */
let known = new Set();
let failed = false;

/** Why nothing can be heard, as the name of one of the screen's words. */
export function whyMute() {
  if (navigator.userActivation?.hasBeenActive === false) return 'mute';
  return !window.speechSynthesis || failed ? 'no_voice' : null;
}

/**
 * Speaks those lines whose keys were not there the last time, and cuts short whatever is still being said.
 * @type {(lines: Spoken[], language: string, aloud: boolean) => void}
 */
export function speakNew(lines, language, aloud) {
  const texts = new Set(lines.filter(({ key }) => !known.has(key)).map(({ text }) => text));
  known = new Set(lines.map(({ key }) => key));
  if (!aloud || texts.size === 0 || !window.speechSynthesis) return;
  // Some voices take angle brackets for markup, and square ones for commands.
  const utterance = new SpeechSynthesisUtterance([...texts].join(' ').replace(/[<>[\]]/g, ' '));
  utterance.lang = language;
  // Any other voice may send the person's words to its maker.
  utterance.voice = speechSynthesis.getVoices().find(voice => voice.localService && voice.lang.startsWith(language))
    ?? null;
  utterance.onstart = () => { failed = false; };
  utterance.onerror = ({ error }) => { failed ||= !['interrupted', 'canceled', 'not-allowed'].includes(error); };
  speechSynthesis.cancel();
  speechSynthesis.speak(utterance);
}
