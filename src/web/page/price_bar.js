// What the plan in hand costs and serves, or the rules that it breaks.

import {breaksTable} from '../../report/page/breaks.js';
import {el, figure, note} from '../../report/page/elements.js';
import {accounts, moneyOf} from '../../report/page/money.js';
import {amount, percentAtLeast, shareServed} from '../../report/page/text.js';
import {proofTile} from '../../report/page/tiles.js';
import {withNames} from '../../report/page/words.js';

import {post} from './api.js';
import {withLabels} from './faults.js';
import {isSearching, redo, undo} from './history.js';
import {ask, button, caution, labelled, region, row, say, sentence} from './parts.js';
import {fitsProject, inTurn, own, refresh, state} from './state.js';
import {askingToReplace} from './upload.js';

/** @type {(label: string, value: unknown, remark?: unknown) => HTMLElement} */
const tile = (label, value, remark) =>
    el('div', {}, el('dt', {}, label), el('dd', {class: 'figure'}, value), el('dd', {}, remark));

/**
 * A message about a rule, with the names that the timetable shows in place of ids.
 * @param {string} message
 */
export const withSiteNames = (message) =>
    sentence(withNames(withLabels(message), state.project.problem.sites));

/** @param {{objective: number, lower_bound?: number}} figures */
function boundTile({objective, lower_bound}, among = 'possible') {
  if (lower_bound === undefined)
    return tile('Against the best', 'Not known', 'plan afresh to find out');
  const [label, value, remark] =
      proofTile({gap: objective > 0 ? 1 - lower_bound / objective : 0}, among);
  return tile(`${label}`, value, remark);
}

function searchTiles() {
  const {history, money, kind} = state.job;
  const {time, cash} = accounts(state.project.problem);
  const best = history.at(-1);
  return best && [
    money !== undefined && tile(`Money ${time}`, cash(money), 'so far'),
    tile('Vans', best.units, 'so far'),
    boundTile(best, kind === 'around' ? 'with your limits' : 'possible'),
  ];
}

/** @param {PlanInHand} plan */
function planTiles({draft, price}) {
  const {time, sum, cash, people, moreCash, morePeople} = accounts(state.project.problem);
  const before = state.priceBefore ?? price;
  const since = (change, words, isWorse) => words(change) !== 'none' &&
      el('b', {class: isWorse ? 'dearer' : 'cheaper'}, `${words(change)} since the last`);
  const dearer = moneyOf(price) - moneyOf(before);
  const more = price.service.served - before.service.served;
  const {per_visit} = price.cash;
  return [
    tile(
        `Money ${time}`, figure('cash', cash(moneyOf(price))),
        since(dearer, moreCash, dearer > 0) ||
            (per_visit !== undefined && `${sum(per_visit)} a visit to a van`)),
    tile(
        'Demand served', percentAtLeast(shareServed(price.service)),
        since(more, morePeople, more < 0) || `${people(price.service.served)} ${time}`),
    tile('Vans', figure('units', `${draft.units.length}`)),
    boundTile(price),
  ];
}

/** @param {PlanInHand} plan */
const proofLine = ({price, proof, model, draft}) =>
    [proof && note(proof),
     el('details', {class: 'technical'}, el('summary', {}, 'Technical details'), note([
          'Objective: ', figure('objective', amount(price.objective)), '. ',
          model && `Model: ${model}. ${draft.choice ?? ''}`
        ]))];

async function saveAs() {
  const input =
      el('input', {id: 'plan-name', required: true, autocomplete: 'off', autofocus: true});
  if (!await ask('Save a copy of this plan', 'Save', labelled('Name', input))) return;
  const name = input.value.trim();
  const write = (replace) =>
      inTurn(() => post('plans', {name, replace, version: state.plan.version}));
  if (await askingToReplace(name, write)) say(`Saved as ${name}. It is now under Compare`);
  await refresh();
}

export function priceBar() {
  const drawFigures = () => {
    const {breaks, price} = state.plan;
    if (isSearching()) return el('dl', {class: 'tiles'}, searchTiles());
    if (!fitsProject(state.plan.draft?.units))
      return caution('The last plan was for another calendar or other places. Make a new one.');
    if (breaks) {
      const [first, ...others] = breaks;
      const more = others.length > 0 &&
          el('details', {}, el('summary', {}, `And ${others.length} more`),
             breaksTable('Other rules that it breaks', others, withSiteNames));
      return [caution(el('b', {}, 'This plan cannot run. '), withSiteNames(first.message)), more];
    }
    return price && [el('dl', {class: 'tiles'}, planTiles(state.plan)), proofLine(state.plan)];
  };
  const figures = region(
      el('div', {id: 'price', role: 'status'}),
      () => isSearching() ? [state.job.history.at(-1)] : [state.plan.version, state.plan.price],
      drawFigures);
  const buttons = {
    undo: button('Undo', () => void undo(), {title: 'Ctrl+Z'}),
    redo: button('Redo', () => void redo(), {title: 'Ctrl+Y'}),
    save: button('Save as…', saveAs),
  };
  const element = el('div', {class: 'pricebar'}, figures.element, row(Object.values(buttons)));
  const update = () => {
    figures.update();
    element.hidden = !state.plan.draft && !isSearching();
    figures.element.ariaBusy = `${state.pricing || isSearching()}`;
    buttons.undo.disabled = isSearching() || own.undo.length === 0;
    buttons.redo.disabled = isSearching() || own.redo.length === 0;
    buttons.save.disabled = isSearching();
  };
  return {element, update};
}
