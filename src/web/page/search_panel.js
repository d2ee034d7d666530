// Starting, watching and stopping a search.

import {lineChart} from '../../report/page/charts.js';
import {el, finishPlaced, note} from '../../report/page/elements.js';
import {percentAtMost} from '../../report/page/text.js';
import {variableGapInWords} from '../../report/page/tiles.js';

import {post} from './api.js';
import {button, caution, labelled, menu, redraw, region, row} from './parts.js';
import {withSiteNames} from './price_bar.js';
import {fitsProject, inTurn, own, refresh, requireSaved, state} from './state.js';

/** @type {[number, string][]} */
const TIME_LIMITS =
    [[10, '10 seconds'], [60, '1 minute'], [300, '5 minutes'], [1800, '30 minutes']];

export async function startJob(route, request = {}) {
  requireSaved();
  await inTurn(() => post(route, {seconds: own.seconds, ...request}));
  await refresh();
}

/** The time that has passed, and the way to stop. */
export function runningRow(stopText) {
  const [bar, words] = [el('progress', {'aria-label': 'Time used'}), el('span')];
  const stop = button(stopText, () => post('stop').then(refresh), {id: 'search', class: 'primary'});
  const update = () => {
    const {seconds, limit, steps, kind} = state.job;
    const testing = kind === 'plan' && steps && steps[0] < steps[1];
    Object.assign(bar, {max: limit, value: seconds});
    words.textContent = `${testing ? 'Testing ways to plan on your history' : 'Searching'}: ${
        Math.floor(seconds)} of at most ${limit} seconds`;
  };
  return {element: row(stop, bar, words), update};
}

function startRow() {
  const draft = fitsProject(state.plan.draft?.units) ? state.plan.draft : null;
  const pins = draft?.pins?.length ?? 0;
  const limit = el('input', {
    id: 'max-changes',
    type: 'number',
    min: 0,
    placeholder: 'no limit',
    value: own.maxChanges ?? '',
    oninput: () => own.maxChanges = limit.value === '' ? null : limit.valueAsNumber,
  });
  const around = () => startJob('search', {around: true, max_changes: own.maxChanges});
  return row(
      button(
          draft ? 'Plan afresh' : 'Make a plan', () => startJob('search'),
          {id: 'search', class: !draft && 'primary'}),
      labelled(
          'for at most',
          menu(TIME_LIMITS, own.seconds, (seconds) => own.seconds = seconds, {id: 'seconds'})),
      draft &&
          el('div', {class: 'row around'},
             button(
                 pins > 0 ? 'Plan around the pins' : 'Improve this plan', around,
                 {id: 'around', class: 'primary'}),
             labelled('Most stops to change', limit)));
}

/** @param {Job} job */
function outcome({kind, error, result, seconds}) {
  if (error) return caution(el('b', {}, 'No plan was made. '), withSiteNames(error));
  if (result.seconds_needed) {
    return caution(
        el('b', {}, 'No useful plan yet. '),
        `A first plan may need about ${result.seconds_needed} seconds.`);
  }
  const how = {optimal: 'finished', interrupted: 'was stopped'}[result.status] ??
      'reached its limit';
  const among = kind === 'around' ? ' that keeps to your pins and limit' : '';
  const proof = result.gap >= 0.5 ? '. Little is proven of how near the best its plan is.' :
                                    `, within ${percentAtMost(result.gap)} of the best plan${
                                        among}.${variableGapInWords(result) || ''}`;
  return note([
    `The last search ${how} after ${seconds.toFixed(1)} seconds${proof}`,
    result.saved_as &&
        ` The plan had been changed meanwhile, so its result is under Compare, as ${
            result.saved_as}.`,
  ]);
}

/** The first plans are often far dearer, and would flatten the rest. */
function drawProgress(container) {
  const {history, seconds} = state.job;
  const near = history.filter(({gap}) => gap <= Math.max(0.25, 3 * history.at(-1).gap));
  const points = (key) => [...near, {...near.at(-1), seconds}].map((at) => [at.seconds, at[key]]);
  const series = [
    {name: 'Best plan so far', points: points('objective')},
    {name: 'No plan can do better', points: points('lower_bound')}
  ];
  redraw(container, near.length > 0 && lineChart({x: 'seconds', y: 'objective', series}));
  finishPlaced();
}

export function searchPanel() {
  const running = runningRow('Stop and keep the best');
  const progress = el('div', {id: 'progress'});
  const draw = () => {
    const {job} = state;
    if (job?.running) return [running.element, progress];
    return [startRow(), ['plan', 'around'].includes(job?.kind) && outcome(job)];
  };
  const shows =
      () => [state.job?.number, state.job?.running, state.plan.draft && [state.plan.draft.pins
                                                                             ?.length]];
  const panel = region(el('section', {class: 'card search', 'aria-label': 'Search'}), shows, draw);
  const update = () => {
    panel.update();
    if (!state.job?.running) return;
    running.update();
    drawProgress(progress);
  };
  return {element: panel.element, update};
}
