// Questions that take a search of their own: what more money buys, and what one more unit does.

import {el, finishPlaced, note, paragraph, table} from '../../report/page/elements.js';
import {frontierChart, frontierTable} from '../../report/page/frontier.js';
import {accounts, moneyOf} from '../../report/page/money.js';
import {percentAtLeast, shareServed} from '../../report/page/text.js';

import {post} from './api.js';
import {withLabels} from './faults.js';
import {takeUp} from './history.js';
import {ask, attempt, button, card, caution, labelled, region, row, say} from './parts.js';
import {withSiteNames} from './price_bar.js';
import {runningRow, startJob} from './search_panel.js';
import {refresh, state} from './state.js';
import {upload} from './upload.js';

/**
 * @param {Job['kind']} kind
 * @param {{title: string, about: string, start: () => unknown, show: (result: any) => unknown}}
 *     question
 */
function questionCard(kind, {title, about, start, show}) {
  const running = runningRow('Stop');
  /** @param {Job} job */
  const answer = ({error, result}) => error ? caution(withSiteNames(error)) : [
    paragraph(el(
        'strong', {}, withLabels(result.answer ?? 'It was stopped before there was an answer.'))),
    show(result),
  ];
  const draw = () => {
    const {job} = state;
    const isOwn = job?.kind === kind;
    return card(
        title, note(about),
        isOwn && job.running ? running.element : [isOwn && answer(job), row(start())]);
  };
  const part = region(
      el('div', {id: kind.replace('_', '-')}),
      () => [state.job?.number, state.job?.running, !state.plan.draft], draw);
  const update = () => {
    part.update();
    finishPlaced();
    if (state.job?.running) running.update();
  };
  return {element: part.element, update};
}

export function oneMoreUnit() {
  const show = ({points}) => {
    const {time, cash} = accounts(state.project.problem);
    const line = ({plan}) =>
        [`${plan.units.length}`, cash(moneyOf(plan)), percentAtLeast(shareServed(plan.service)),
         button(
             'Open', () => takeUp(plan.units),
             {'aria-label': `Open the plan with ${plan.units.length} vans`})];
    const rows = points.filter(({plan}) => plan).map(line);
    return rows.length > 0 && table(['Vans', `Money ${time}`, 'Demand served', ''], rows);
  };
  return questionCard('one_more', {
    title: 'What does one more van buy?',
    about: 'waystop plans afresh for as many vans as the plan in hand has, and for one more.',
    start: () => button(
        'Find out', () => startJob('one-more'),
        {id: 'one-more-start', disabled: !state.plan.draft || Boolean(state.job?.running)}),
    show,
  });
}

/** A plan over the budget could not run, so it is opened only with a budget that pays for it. */
async function openPoint({values: [value], plan}) {
  const {problem, settings, version} = state.project;
  const {time, cash, ofBudget} = accounts(problem);
  if (problem.budget !== null && moneyOf(plan) > problem.budget * (1 + 1e-9)) {
    const why = note(`This plan costs more than your budget of ${cash(problem.budget)} ${time}.`);
    if (!await ask(`Raise the budget to ${cash(ofBudget(value))}?`, 'Raise it', why)) return;
    const changes = settings.money?.budget === undefined ? {'rules.budget': ofBudget(value)} :
                                                           {'money.budget': value};
    await post('settings', {version, changes});
    await refresh();
  }
  await takeUp(plan.units);
}

/** @type {(name: string, plan: {units: Unit[]}) => Promise<void>} */
async function keepAsOption(name, {units}) {
  const file = new File([JSON.stringify({format: 1, units})], `${name}.json`);
  if (await upload(file, {name: file.name, as: 'plan'})) say(`Kept as “${name}”`);
  await refresh();
}

export function moreMoney() {
  const step =
      el('input', {id: 'frontier-step', type: 'number', min: 0, placeholder: 'about a tenth'});
  const run = () => startJob('frontier', step.value === '' ? {} : {step: step.valueAsNumber});
  const show = (result) => {
    const figures = accounts(state.project.problem);
    const open = (at) => attempt(() => openPoint(result.points[at]));
    const keep = (at, budget) => button(
        'Keep', () => keepAsOption(`With ${budget} ${figures.time}`, result.points[at].plan),
        {'aria-label': `Keep the plan for ${budget} as an option`});
    return [frontierChart(result, figures, open), frontierTable(result, figures, open, keep)];
  };
  return questionCard('frontier', {
    title: 'What does more money buy, and what does less?',
    about: 'waystop finds the plan that serves most for each of ten budgets around yours.',
    start: () =>
        [button(
             'Draw the curve', run,
             {id: 'frontier-start', class: 'primary', disabled: Boolean(state.job?.running)}),
         labelled('In steps of', step),
  ],
    show,
  });
}
