// Step 4: plans side by side, and what more money or one more unit buys.

import {breaksTable} from '../../report/page/breaks.js';
import {el, longTable, meter, note, panel, scrolling, table} from '../../report/page/elements.js';
import {accounts, moneyOf} from '../../report/page/money.js';
import {percentAtLeast, shareServed} from '../../report/page/text.js';

import {get} from './api.js';
import {takeUp} from './history.js';
import {attempt, button, card, caution, labelled, menu, region, row} from './parts.js';
import {withSiteNames} from './price_bar.js';
import {isRound} from './round.js';
import {changed, fitsProject, refresh, state} from './state.js';
import {filePicker, removeFile, upload} from './upload.js';
import {stopsNotIn, visitsNotIn, visitsOf} from './visits.js';
import {moreMoney, oneMoreUnit} from './what_if.js';

/** @param {SavedPlan} plan */
export const isTodays = ({today}) => today;
/** @param {SavedPlan} plan */
const titleOf = (plan) => isTodays(plan) ? `Today’s timetable (${plan.file})` : plan.name;

/** @param {File[]} files */
async function addTodays([file]) {
  await upload(file, {name: `today.${file.name.split('.').at(-1).toLowerCase()}`, as: 'plan'});
  await refresh();
}

/** @type {(plans: SavedPlan[], base: SavedPlan) => HTMLElement} */
function plansTable(plans, base) {
  const {time, cash, shown, moreCash, morePeople} = accounts(state.project.problem);
  const upheavals = plans.find((plan) => plan.upheavals)?.upheavals;
  const line = (plan) => {
    const {file, units, price} = plan;
    const share = price && shareServed(price.service);
    const compares = plan !== base && base.price && price;
    return [
      titleOf(plan),
      price ? cash(moneyOf(price)) : 'cannot run',
      compares && moreCash(shown(moneyOf(price)) - shown(moneyOf(base.price))),
      price && meter(share, percentAtLeast(share), 'short'),
      compares && morePeople(shown(price.service.served) - shown(base.price.service.served)),
      units && `${units.length}`,
      ...upheavals ? upheavals[file] ?? ['', ''] : [],
      [
        file && fitsProject(units) &&
            button('Open', () => takeUp(units), {'aria-label': `Open ${plan.name}`}),
        file.startsWith('plans/') &&
            button(
                '×', () => removeFile(file), {class: 'plain', 'aria-label': `Remove ${plan.name}`})
      ],
    ];
  };
  const against = `Against ${isTodays(base) ? 'today' : base.name}`;
  const header = [
    'Plan', `Money ${time}`, against, 'Demand served',
    `People ${time}, ${against.replace('A', 'a')}`, 'Vans',
    ...upheavals ? ['Stops moved (their visitors)', 'Less often'] : [], ''
  ];
  return scrolling('Plans', table(header, plans.map(line)));
}

/** @type {(plan: SavedPlan, other: SavedPlan) => HTMLElement} */
function onlyIn(plan, other) {
  const {problem} = state.project;
  const names = new Map(problem.sites.map(({id, name}) => [id, name]));
  // A part of a regular stop is no time that anyone knows.
  const visits = isRound(problem) ?
      visitsNotIn(problem, plan.units, other.units) :
      stopsNotIn(plan.units, other.units).flatMap((stops) => visitsOf(problem, stops));
  const rows =
      visits.sort((a, b) => a.start - b.start).map(({site,
                                                     when}) => [names.get(site) ?? site, when]);
  const title = `Only in “${titleOf(plan)}”`;
  return panel(
      title, rows.length > 0 ? longTable(title, ['Stop', 'When'], rows) : note('No stop.'));
}

/** @param {SavedPlan} plan */
function doubts(plan) {
  const {broken, breaks, warnings = []} = plan;
  const title = `What “${titleOf(plan)}” breaks`;
  return [
    [!breaks && broken, ...warnings].filter(Boolean).map(
        (text) => caution(el('b', {}, `${titleOf(plan)}: `), withSiteNames(text))),
    breaks && panel(title, breaksTable(title, breaks, withSiteNames)),
  ];
}

function plansSideBySide() {
  /** @type {SavedPlan[]} */
  let saved = [];
  let asked = '';
  /** By their files. The plan in hand has none. */
  const chosen = {plan: '', base: null};
  const draw = () => {
    const {draft, price, breaks} = state.plan;
    /** @type {SavedPlan[]} */
    const all = [
      ...draft ? [{name: 'The plan in hand', file: '', units: draft.units, price, breaks}] : [],
      ...saved
    ];
    const plans = all.filter(({units}) => fitsProject(units));
    const plan = plans.find(({file}) => file === chosen.plan) ?? plans[0];
    const base =
        plans.find(({file}) => file === chosen.base) ?? plans.find(isTodays) ?? plans.at(-1);
    const pick = (side, {file}) =>
        menu(plans.map((one) => [one.file, titleOf(one)]), file, (next) => {
          chosen[side] = next;
          changed();
        }, {id: `compare-${side}`});
    return [
      card(
          'Your plans',
          note(
              'All are priced with the present costs and rules, on the same forecast of demand, which a new search may choose afresh. To add one, use “Save as” under Plan. Each is an option in the paper for the board.'),
          base && plansTable(all, base), all.map(doubts),
          !state.project.settings.timetable && row(filePicker('Add today’s timetable', addTodays))),
      plans.length > 1 &&
          card(
              'What differs',
              row(labelled('Compare', pick('plan', plan)), labelled('with', pick('base', base))),
              el('div', {class: 'columns'}, onlyIn(plan, base), onlyIn(base, plan))),
    ];
  };
  const part = region(el('div', {id: 'plans'}), () => [saved, chosen, state.plan.version], draw);
  const update = () => {
    part.update();
    if (asked === state.stamps.plans + state.plan.version) return;
    asked = state.stamps.plans + state.plan.version;
    attempt(async () => {
      saved = await get('plans');
      part.update();
    });
  };
  return {element: part.element, update};
}

export function compareView() {
  const parts = [plansSideBySide(), moreMoney(), oneMoreUnit()];
  return {
    content: parts.map(({element}) => element),
    update: () => parts.forEach((part) => part.update())
  };
}
