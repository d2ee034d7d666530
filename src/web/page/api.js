// Calls to the server. Each carries the key from the page's own address.

const KEY = new URLSearchParams(location.search).get('key') ?? '';

export class Refusal extends Error {
  /**
   * @param {number} status 0 if the server did not answer.
   * @param {string} message
   * @param {Fault[]} faults
   */
  constructor(status, message, faults = []) {
    super(message);
    this.faults = faults;
    this.status = status;
  }
}

/** @param {unknown} error */
export const isConflict = (error) => error instanceof Refusal && error.status === 409;

/** A large map takes a while to read. */
async function showReading() {
  const reading = await get('reading').catch(() => null);
  document.getElementById('reading').textContent =
      reading ? `${reading.doing}: ${Math.round(100 * reading.share)}%` : '';
}

/**
 * @param {string} route
 * @param {Record<string, string>} parameters
 * @param {Blob} [body]
 */
async function call(route, parameters, body) {
  const address = `/api/${route}?${new URLSearchParams({...parameters, key: KEY})}`;
  const watch = route !== 'reading' && setInterval(showReading, 1000);
  const response =
      await (
          globalThis.waystopEngine?.fetch(route, parameters, body) ??
          fetch(address, body && {method: 'POST', body}))
          .catch(() => {
            throw new Refusal(
                0, 'waystop does not answer. Run waystop serve again, and use its new page.');
          })
          .finally(() => {
            clearInterval(watch);
            if (watch) document.getElementById('reading').replaceChildren();
          });
  if (response.ok) return response;
  const {error = response.statusText, faults} = await response.json().catch(() => ({}));
  throw new Refusal(response.status, error, faults);
}

/** @param {string} route */
export const get = async (route, parameters = {}) => (await call(route, parameters)).json();

/** @param {string} route */
export const post = async (route, request = {}) =>
    (await call(route, {}, new Blob([JSON.stringify(request)], {type: 'application/json'}))).json();

/**
 * @param {Blob} file
 * @param {Record<string, string>} parameters
 */
export const send = (file, parameters) =>
    call('upload', parameters, new Blob([file], {type: 'application/octet-stream'}));

/**
 * @param {string} route
 * @param {Record<string, string>} parameters
 */
export const fetchFile = async (route, parameters) => (await call(route, parameters)).blob();
