// The daemon's JSON routes, and the token that opens them.

/** @typedef {{status: number, body: any}} Answer */

const TIMEOUT_MS = 4000;
const TOKEN_KEY = 'occipi-token';
/** The last one that the box accepted. A mistyped link must not cost it. */
let goodToken = '';
let token = '';

/** @param {string} text */
export function useToken(text) {
  // A header cannot carry other characters, and no token has them.
  token = text.trim().replace(/[^!-~]/g, '?');
}

/** @param {string} accepted */
function keepToken(accepted) {
  goodToken = accepted;
  try {
    localStorage.setItem(TOKEN_KEY, accepted);
  } catch {
    // Storage is switched off: the token lasts as long as the page.
  }
}

export const hasToken = () => token !== '';

/** A link may carry the token after #, which a browser sends nowhere. It is taken out of the address bar. */
function takeTokenFromLink() {
  const given = location.hash.match(/^#token=(.+)/);
  if (!given) return;
  history.replaceState(null, '', location.pathname);
  try {
    useToken(decodeURIComponent(given[1]));
  } catch {
    useToken(given[1]);
  }
}

try {
  goodToken = localStorage.getItem(TOKEN_KEY) ?? '';
  token = goodToken;
} catch {
  // As above.
}
takeTokenFromLink();
addEventListener('hashchange', takeTokenFromLink);

/**
 * The status is 0 when the box does not answer. With a payload it is a command, which closing the page does not end.
 * @type {(path: string, payload?: object, timeoutMs?: number) => Promise<Answer>}
 */
export async function request(path, payload, timeoutMs = TIMEOUT_MS) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), timeoutMs);
  const tried = token;
  /** @type {Record<string, string>} */
  const headers = tried ? { Authorization: `Bearer ${tried}` } : {};
  const options = payload
    ? { method: 'POST', body: JSON.stringify(payload), headers: { ...headers, 'Content-Type': 'application/json' } }
    : { headers };
  try {
    // Browsers keep only small requests alive.
    const keepalive = !!payload && !path.startsWith('settings');
    const response = await fetch(`api/${path}`, { ...options, keepalive, signal: abort.signal });
    if (response.ok && tried !== goodToken) keepToken(tried);
    if (response.status === 401 && goodToken && tried !== goodToken) {
      if (token === tried) token = goodToken;
      return await request(path, payload, timeoutMs);
    }
    return { status: response.status, body: await response.json() };
  } catch {
    return { status: 0, body: { error: 'The box does not answer. Check its power and the network.' } };
  } finally {
    clearTimeout(timer);
  }
}
