// Changes to the plan in hand, and their undoing. A change shows at once; the server then saves it
// and prices it.

import {get, post} from './api.js';
import {attempt, say} from './parts.js';
import {adopt, changed, inTurn, own, remember, state} from './state.js';

/** Sends only the latest of several quick changes. */
async function sendLatest() {
  if (!state.pricing) return;
  const {version, draft} = state.plan;
  try {
    const reply = await post('draft', {version, draft});
    state.pricing = state.plan.draft !== draft;
    state.pricing ? state.plan.version = reply.version : adopt(reply);
  } catch (error) {
    // Whatever could not be saved must not seem to be.
    state.pricing = false;
    state.plan = {version: '', draft: null};
    adopt(await get('draft'));
    throw error;
  } finally {
    changed();
  }
}

/** @param {Draft} draft */
function show(draft) {
  state.plan = {...state.plan, draft};
  state.pricing = true;
  changed();
  return attempt(() => inTurn(sendLatest));
}

export const isSearching = () =>
    Boolean(state.job?.running) && ['plan', 'around'].includes(state.job.kind);

/** @param {Draft} draft */
export function commit(draft) {
  if (isSearching()) throw new Error('Stop the search first, or wait for it');
  remember(state.plan.draft);
  return show(draft);
}

/**
 * The server changes one stop, with its repeats, and retimes their days.
 * @param {object} edit
 */
export const editStop = (edit) => inTurn(async () => {
  if (isSearching()) throw new Error('Stop the search first, or wait for it');
  try {
    const reply = await post('edit', {...edit, version: state.plan.version});
    remember(state.plan.draft);
    adopt(reply);
    say('');
  } finally {
    changed();
  }
});

/**
 * Makes another plan the one in hand. The model stays, so that its cost does.
 * @param {Unit[]} units
 */
export function takeUp(units) {
  location.hash = 'plan';
  return commit({...state.plan.draft, format: 1, units, pins: []});
}

/** @type {(from: Draft[], to: Draft[]) => unknown} */
function step(from, to) {
  if (from.length === 0 || isSearching()) return null;
  if (state.plan.draft) to.push(state.plan.draft);
  return show(from.pop());
}

export const undo = () => step(own.undo, own.redo);
export const redo = () => step(own.redo, own.undo);
