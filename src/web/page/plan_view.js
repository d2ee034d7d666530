// Step 3: making a plan, and changing it by hand.

import {el, note} from '../../report/page/elements.js';

import {EditMap} from './edit_map.js';
import {Editor} from './editor.js';
import {addUnit} from './edits.js';
import {commit, isSearching, redo, undo} from './history.js';
import {inspector} from './inspector.js';
import {button, region, row} from './parts.js';
import {leftOut, Picture} from './picture.js';
import {PlanGrid} from './plan_grid.js';
import {priceBar} from './price_bar.js';
import {isRound, Round} from './round.js';
import {dayList} from './round_day.js';
import {glance, villageSearch} from './round_glance.js';
import {RoundMap} from './round_map.js';
import {searchPanel} from './search_panel.js';
import {fitsProject, state} from './state.js';

/** @param {KeyboardEvent} event */
function undoByKey(event) {
  const typing = event.target instanceof HTMLInputElement;
  const action = {z: event.shiftKey ? redo : undo, y: redo}[event.key.toLowerCase()];
  if (!action || typing || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  action();
}

/**
 * @param {Problem} problem
 * @param {(unit: number) => void} select
 */
function underPlan({periods, types, named_vans}, select) {
  const inHand = () => fitsProject(state.plan.draft?.units) ? state.plan.draft : null;
  const add = (type) => button(type ? `Add a van: ${type}` : 'Add a van', () => {
    const draft = addUnit(
        inHand() ?? {format: 1, units: []}, periods.length, type, named_vans.includes(type));
    commit(draft);
    select(draft.units.length - 1);
  });
  const isSpare = (type) =>
      !named_vans.includes(type) || !inHand()?.units.some((unit) => unit.type === type);
  const draw = () => !isSearching() && [
    !inHand() &&
        note('There is no plan for these settings yet. Make one above, or build one by hand.'),
    row((types.length > 0 ? types : ['']).filter(isSpare).map(add)),
  ];
  return region(el('div'), () => [isSearching(), !inHand(), types.filter(isSpare)], draw);
}

/**
 * A short plan, step by step.
 * @param {Problem} problem
 * @param {Picture} picture
 * @param {HTMLElement} places
 */
function bySteps(problem, picture, places) {
  const editor = new Editor(problem);
  const [grid, under] =
      [new PlanGrid(editor), underPlan(problem, (unit) => editor.select(unit, 0))];
  const [stop, map] = [inspector(editor), new EditMap(editor, picture)];
  const content =
      el('div', {class: 'bench'},
         el('div', {}, el('div', {class: 'card'}, grid.element, under.element), places),
         el('aside', {class: 'card'}, stop.element, map.element));
  return {content, parts: [editor, grid, under, stop, map], map};
}

/**
 * A round: at a glance, and one day of it.
 * @param {Problem} problem
 * @param {Picture} picture
 * @param {HTMLElement} places
 */
function byDays(problem, picture, places) {
  const round = new Round(problem);
  const [all, search, day, map] =
      [glance(round), villageSearch(round), dayList(round), new RoundMap(round, picture)];
  const under = underPlan(problem, (unit) => round.select(unit, 0));
  const content = [
    el('div', {class: 'card round'}, all.element, under.element),
    el('div', {class: 'card round-day'}, el('div', {}, search.element, day.element), map.element),
    places,
  ];
  return {content, parts: [round, all, under, search, day, map], map};
}

export function planView() {
  const {problem} = state.project;
  const picture = new Picture(problem);
  const [search, price, places] = [searchPanel(), priceBar(), leftOut(picture)];
  const {content, parts, map} =
      (isRound(problem) ? byDays : bySteps)(problem, picture, places.element);
  addEventListener('keydown', undoByKey);
  return {
    content: [search.element, price.element, content],
    update: () => [picture, search, price, places, ...parts].forEach((part) => part.update()),
    leave: () => {
      removeEventListener('keydown', undoByKey);
      map.remove();
    },
  };
}
