// The panel of the selected stop. All that a drag can do, it can do too.

import {spanName, timeOf} from '../../report/page/calendar.js';
import {el, note} from '../../report/page/elements.js';
import {vanName} from '../../report/page/timetable.js';

import {removeUnit} from './edits.js';
import {commit} from './history.js';
import {button, labelled, menu, region, row} from './parts.js';

/** @typedef {import('./editor.js').Editor} Editor */

const HOW_TO_EDIT = [
  'Choose a stop in the timetable to change it, or an empty time to add one. Drag a stop to ' +
      'another time, or a van to another site on the map.',
  'By keyboard: arrows choose, Shift and an arrow moves, Enter changes the site, P pins, and ' +
      'Delete drops.',
];

/** @param {Editor} editor */
function times(editor) {
  const {span: {first, last}, problem: {periods}} = editor;
  const reach = editor.reach(first);
  /** @return {[number, string][]} */
  const options = (from, to, end) =>
      periods.slice(from, to + 1)
          .map(
              (name, at) =>
                  [from + at,
                   (editor.dayLength && timeOf(editor.problem, from + at)[end]) || name]);
  return [
    labelled(
        'From',
        menu(
            options(reach.first, last, 'opens'), first, (first) => editor.stretch({first}),
            {id: 'stop-from'})),
    labelled(
        'Until',
        menu(
            options(first, reach.last, 'closes'), last, (last) => editor.stretch({last}),
            {id: 'stop-until'})),
  ];
}

/** @param {Editor} editor */
function dayAndUnit(editor) {
  const {span: {unit}, period, dayLength, draft: {units}, problem: {calendar}} = editor;
  /** @type {[number, string][]} */
  const days =
      (dayLength ? calendar.days : [])
          .map(({week, name, first}) => [first + period % dayLength, `${week} ${name}`.trim()]);
  /** @type {[number, string][]} */
  const names = units.map((one, at) => [at, vanName(one)]);
  return [
    days.length > 1 &&
        labelled('Day', menu(days, period, (to) => editor.moveTo(unit, to), {id: 'stop-day'})),
    names.length > 1 &&
        labelled('Van', menu(names, unit, (to) => editor.moveTo(to, period), {id: 'stop-unit'})),
  ];
}

/** @param {Editor} editor */
function actions(editor) {
  const {span, period, cell, draft, problem: {periods}} = editor;
  const stay = editor.stayAt(span.unit, period);
  const isWhole = stay.first === span.first && stay.last === span.last;
  const other = isWhole ? `Only ${timeOf(editor.problem, period).time || periods[period]}` :
                          `All of ${spanName(editor.problem, stay.first, stay.last)}`;
  const remove = () => {
    editor.span = null;
    return commit(removeUnit(draft, span.unit));
  };
  return row(
      cell.site !== null &&
          [
            button(cell.pinned ? 'Unpin' : 'Pin', () => editor.togglePin(), {id: 'stop-pin'}),
            button('Drop', () => editor.place(null), {id: 'stop-drop'}),
          ],
      stay.last > stay.first &&
          button(other, () => editor.select(span.unit, period, !isWhole), {id: 'stop-scope'}),
      button('Remove van', remove, {class: 'plain'}));
}

/** @param {Editor} editor */
function heading(editor) {
  const {span, draft, problem} = editor;
  if (!span) return [el('h3', {}, 'Changing the plan by hand'), HOW_TO_EDIT.map(note)];
  const title = `${vanName(draft.units[span.unit])}, ${spanName(problem, span.first, span.last)}`;
  return row(
      el('h3', {}, title),
      button('×', () => editor.deselect(), {class: 'plain', 'aria-label': 'Deselect'}));
}

/**
 * There may be thousands of sites, so their list stays in the page while the rest is drawn again.
 * @param {Editor} editor
 */
function siteChoice(editor) {
  /** @type {[string | null, string][]} */
  const sites = editor.problem.sites.map(({id, name}) => [id, name]);
  sites.sort((a, b) => a[1].localeCompare(b[1], undefined, {numeric: true}));
  sites.unshift([null, 'Not serving']);
  const list = menu(sites, null, (site) => editor.place(site), {id: 'stop-site'});
  const element = row(labelled('Site', list), editor.problem.ground && note('or click the map'));
  const update = () => {
    element.hidden = !editor.span;
    const chosen = sites.findIndex(([id]) => id === editor.cell?.site);
    if (chosen !== list.selectedIndex) list.selectedIndex = chosen;
  };
  return {element, update};
}

/** @param {Editor} editor */
export function inspector(editor) {
  const shows = () => editor.span && [
    editor.span, editor.period, editor.cell, editor.stayAt(editor.span.unit, editor.period),
    editor.draft.units.map(vanName)
  ];
  const controls = () => editor.span && [
    editor.cell.site !== null && el('div', {class: 'parts'}, times(editor), dayAndUnit(editor)),
    actions(editor),
  ];
  const parts = [
    region(el('div', {class: 'title'}), shows, () => heading(editor)), siteChoice(editor),
    region(el('div'), shows, controls)
  ];
  return {
    element: el(
        'section', {id: 'stop', 'aria-label': 'Selected stop'}, parts.map(({element}) => element)),
    update: () => parts.forEach((part) => part.update()),
  };
}
