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
import {searchPanel} from './search_panel.js';
import {state} from './state.js';

/** @param {KeyboardEvent} event */
function undoByKey(event) {
  const typing = event.target instanceof HTMLInputElement;
  const action = {z: event.shiftKey ? redo : undo, y: redo}[event.key.toLowerCase()];
  if (!action || typing || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  action();
}

/** @param {Editor} editor */
function underGrid(editor) {
  const {periods, types} = editor.problem;
  const add = (type) => button(type ? `Add a unit: ${type}` : 'Add a unit', () => {
    const draft = addUnit(editor.draft ?? {format: 1, units: []}, periods.length, type);
    commit(draft);
    editor.select(draft.units.length - 1, 0);
  });
  const draw = () => !isSearching() && [
    !editor.draft &&
        note('There is no plan for these settings yet. Make one above, or build one by hand.'),
    row((types.length > 0 ? types : ['']).map(add)),
    editor.draft && state.plan.model &&
        note(`Model: ${state.plan.model}. ${editor.draft.choice ?? ''}`),
  ];
  return region(el('div'), () => [isSearching(), !editor.draft, state.plan.model], draw);
}

export function planView() {
  const editor = new Editor(state.project.problem);
  const [search, price, grid] = [searchPanel(), priceBar(), new PlanGrid(editor)];
  const picture = new Picture(editor.problem);
  const [under, places] = [underGrid(editor), leftOut(picture)];
  const [stop, map] = [inspector(editor), new EditMap(editor, picture)];
  const parts = [editor, picture, search, price, grid, under, places, stop, map];
  addEventListener('keydown', undoByKey);
  return {
    content: [
      search.element,
      price.element,
      el('div', {class: 'bench'},
         el('div', {}, el('div', {class: 'card'}, grid.element, under.element), places.element),
         el('aside', {class: 'card'}, stop.element, map.element)),
    ],
    update: () => parts.forEach((part) => part.update()),
    leave: () => {
      removeEventListener('keydown', undoByKey);
      map.remove();
    },
  };
}
