// What the page knows. The server holds the project, the plan and the job, and is asked whether
// they have changed. The tab keeps only what is its own, and keeps that across a reload.

import {CAN_DRAW} from '../../report/page/elements.js';

import {get, Refusal} from './api.js';
import {say} from './parts.js';

const OWN = 'waystop';
const MOST_UNDOS = 100;

export const state = {
  /** @type {Project} */
  project: null,
  /** @type {PlanInHand} */
  plan: {version: '', draft: null},
  /** @type {Job | null} */
  job: null,
  /** These change with the project's files, and with the saved plans. */
  stamps: {project: '', plans: ''},
  /** Whether an edit is on its way to the server. */
  pricing: false,
  /** @type {Price | undefined} The last price before the present one. */
  priceBefore: undefined,
  modelBefore: '',
};

export const own = {
  /** @type {Draft[]} */
  undo: [],
  /** @type {Draft[]} */
  redo: [],
  /** @type {Record<string, unknown>} Settings that are not saved yet, by key. */
  changes: {},
  /** The version of problem.toml on which they were made. */
  changesFrom: '',
  seconds: 60,
  /** For a project that is yet to be set up. */
  question: 'budget',
  /** @type {number | null} */
  maxChanges: null,
  startDate: '',
  until: '',
  /** The publication and the log under review. */
  reviewed: {published: '', log: ''},
};
Object.assign(own, JSON.parse(sessionStorage.getItem(OWN)));

addEventListener('pagehide', () => {
  for (let kept = MOST_UNDOS; kept > 0; kept >>= 1) {
    try {
      const recent = {undo: own.undo.slice(-kept), redo: own.redo.slice(-kept)};
      return sessionStorage.setItem(OWN, JSON.stringify({...own, ...recent}));
    } catch {
      // The browser has too little room, so fewer steps are kept.
    }
  }
});

/**
 * Whether there is a plan, and one for the project's present periods and sites.
 * @param {Unit[]} [units]
 */
export function fitsProject(units) {
  const {periods, sites} = state.project.problem;
  const known = new Set([null, ...sites.map(({id}) => id)]);
  const fits = ({stops}) =>
      stops?.length === periods.length && stops.every((site) => known.has(site));
  return Array.isArray(units) && units.every(fits);
}

export function requireSaved() {
  if (Object.keys(own.changes).length > 0)
    throw new Error('Some settings are not saved yet; save or discard them first');
}

export const changed = () => dispatchEvent(new Event('statechange'));

let queue = Promise.resolve();

/**
 * Calls that depend on a version take turns, so that none sees another half done.
 * @param {() => Promise<void>} task
 */
export function inTurn(task) {
  const result = queue.then(task);
  queue = result.catch(() => {});
  return result;
}

/** @param {Draft | null} draft */
export function remember(draft) {
  if (draft) own.undo = [...own.undo.slice(-MOST_UNDOS), draft];
  own.redo = [];
}

/** @param {PlanInHand} plan */
export function adopt(plan) {
  state.priceBefore = state.plan.price ?? state.priceBefore;
  // Costs under different models do not compare.
  if (plan.model && state.modelBefore !== plan.model) state.priceBefore = undefined;
  state.modelBefore = plan.model ?? state.modelBefore;
  state.plan = plan;
}

/** @param {boolean} searched Whether a search may have made it. */
async function fetchPlan(searched) {
  /** @type {PlanInHand} */
  const plan = await get('draft');
  if (state.pricing) return;
  if (plan.version !== state.plan.version && state.plan.draft) {
    remember(state.plan.draft);
    if (!searched) say('The plan was changed on disk or in another tab. This is the new one.');
  }
  adopt(plan);
}

async function catchUp() {
  const status = await get('status');
  const searched = state.job?.running || status.job?.number !== state.job?.number;
  const otherProject = status.project !== state.stamps.project;
  const project = otherProject ? await get('project') : state.project;
  if (project?.problem && !CAN_DRAW) project.problem.ground = null;
  if (otherProject || status.draft !== state.plan.version) {
    await fetchPlan(searched).catch((error) => {
      if (!(error instanceof Refusal) || error.status === 0) throw error;
      state.plan = {version: status.draft, draft: null};
      say(error.message, true);
    });
  }
  Object.assign(
      state, {project, job: status.job, stamps: {project: status.project, plans: status.plans}});
  changed();
}

export const refresh = () => inTurn(catchUp);

export async function keepWatching() {
  for (let lost = false;;) {
    try {
      await refresh();
      if (lost) say('');
      lost = false;
    } catch (error) {
      if (!lost) say(error.message, true);
      lost = error.status === 0;
    }
    await new Promise((resolve) => setTimeout(resolve, state.job?.running ? 300 : 1000));
  }
}
