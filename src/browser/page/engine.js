// Answers the workspace's calls with no server. web/page/api.js finds it as `waystopEngine`.

import {Runner} from './runner.js';
import {OUT_OF_MEMORY, Search} from './search.js';
import {SEARCH, Store} from './store.js';

/** A larger one would not be read within a browser's memory. */
const MOST_MAP_BYTES = 400e6;
const TOO_OLD = 'This browser is too old for waystop; use a recent Chrome, Edge or Firefox';

const store = new Store();
/** @type {Runner | null} It does all but the searches. */
let clerk = null;
/** @type {Search | null} */
let search = null;
let reading = null;

const json = (value, status = 200) => new Response(JSON.stringify(value), {status});

/** A worker that fails is dropped, and the next call starts another from the files. */
async function order(message, onReply = undefined) {
  const runner = clerk ??= new Runner('plain', store.files, (news) => reading = news.reading);
  try {
    await store.keep(await runner.order(message, onReply));
  } catch (error) {
    runner.end();
    if (clerk === runner) clerk = null;
    throw error;
  } finally {
    reading = null;
  }
}

/** @param {Changes} files */
const deliver = (files) =>
    Promise.all([store.keep(files), order({order: 'take', files}).catch(() => {})]);

/** @type {(route: string, request: object, seconds?: number) => Search} */
const newSearch = (route, request, seconds) => search =
    new Search(store, deliver, {number: (search?.job.number ?? 0) + 1, route, request, seconds});

const opened = store.open().then(() => {
  const {request, seconds, units} = store.search ?? {};
  if (request) newSearch('search', request, seconds).stop(units);
});

/** @type {Engine['fetch']} */
async function answer(route, parameters, body) {
  await opened;
  if (route === 'reading') return json(reading);
  if (route === 'stop') return json(search?.stop() ?? {});
  if (['search', 'frontier', 'one-more'].includes(route)) {
    const request = JSON.parse(await body.text());
    return search?.job.running ?
        json({error: 'a search is running already; stop it, or wait for it'}, 409) :
        newSearch(route, request).run();
  }
  // The job comes first: once it shows as ended, the versions after it include what it saved.
  const job = search?.status ?? null;
  let reply = new Response();
  await order({order: 'call', route, parameters, body}, (heard) => reply = heard);
  const own = {status: {job}, project: {most_map_bytes: MOST_MAP_BYTES}}[route];
  return own && reply.ok ? json({...await reply.json(), ...own}) : reply;
}

/** @type {Engine} */
globalThis.waystopEngine = {
  fetch: (route, parameters, body) =>
      answer(route, parameters, body)
          .catch(
              (error) => json(
                  {error: /CompileError|ReferenceError/.test(`${error}`) ? TOO_OLD : OUT_OF_MEMORY},
                  500)),
  trouble: () => store.trouble,
  async clear() {
    search?.runner.end();
    await store.keep([...store.files.keys(), SEARCH].map((name) => [name, null]));
  },
};

addEventListener('beforeunload', (event) => {
  if (store.trouble && store.files.size > 0) event.preventDefault();
});
