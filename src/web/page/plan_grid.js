// The timetable, as a grid that the mouse and the keyboard can edit.

import {el} from '../../report/page/elements.js';
import {gridsOf, gridTable, vanName} from '../../report/page/timetable.js';

import {isSearching} from './history.js';
import {attempt, button, redraw} from './parts.js';
import {state} from './state.js';

const ARROWS = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1]
};

export class PlanGrid {
  /** @param {import('./editor.js').Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.element = el('div', {id: 'timetable'});
    /** @type {Map<HTMLTableCellElement, {unit: number, period: number, continues: boolean}>} */
    this.slots = new Map();
    /** Where each unit has grids of its own, only one unit's are shown. */
    this.unit = 0;
    this.shape = '';
  }

  update() {
    const {draft, span} = this.editor;
    const names = draft?.units.map(vanName) ?? [];
    this.unit = Math.max(0, Math.min(span?.unit ?? this.unit, names.length - 1));
    const byUnit = this.editor.dayLength < this.editor.problem.periods.length;
    const shape = JSON.stringify([names, byUnit && this.unit]);
    if (shape !== this.shape) this.build(names, byUnit);
    this.shape = shape;
    for (const [cell, slot] of this.slots) this.paint(cell, slot);
  }

  build(names, byUnit) {
    const {problem, draft} = this.editor;
    this.slots.clear();
    const grids = gridsOf(problem, draft?.units ?? [])
                      .filter(({lanes}) => !byUnit || lanes[0].slots[0].unit === this.unit);
    const tab = (name, unit) => button(name, () => {
      this.unit = unit;
      this.editor.deselect();
    }, {id: `unit-${unit}`, 'aria-pressed': `${unit === this.unit}`});
    const tables = grids.map((grid) => {
      const table =
          gridTable(grid, ({slots}, step) => this.makeCell(slots[step], grid.down && step > 0));
      table.setAttribute('role', 'grid');
      table.setAttribute('aria-label', grid.title || 'Timetable');
      return el('div', {class: 'scroll'}, table);
    });
    const tabs = byUnit && names.length > 1 && el('div', {class: 'tabs'}, names.map(tab));
    redraw(this.element, tabs, tables);
  }

  makeCell({unit, period}, continues) {
    const {editor} = this;
    const select = () => isSearching() || editor.select(unit, period);
    const cell = el('td', {
      id: `slot-${unit}-${period}`,
      onclick: select,
      onkeydown: (event) => attempt(() => this.onKey(event, cell)),
      ondragstart: (event) => {
        event.dataTransfer.setData('application/x-stop', '');
        if (cell.ariaSelected === 'true')
          editor.period = period;
        else
          select();
      },
      ondragover: (event) => {
        if (!event.dataTransfer.types.includes('application/x-stop')) return;
        event.preventDefault();
        cell.classList.add('target');
      },
      ondragleave: () => cell.classList.remove('target'),
      ondrop: () => {
        if (cell.classList.contains('target')) attempt(() => editor.moveTo(unit, period));
        cell.classList.remove('target');
      },
    });
    this.slots.set(cell, {unit, period, continues});
    return cell;
  }

  /** Whether a broken rule names this stop. */
  isBlamed(unit, period) {
    const {cells, draft, problem} = this.editor;
    const names = (text) => text.includes(`"${problem.periods[period]}"`) &&
        text.includes(`"${cells[unit][period].site}"`) &&
        (!text.startsWith('unit "') || text.startsWith(`unit "${draft.units[unit].id}"`));
    return !state.pricing &&
        Boolean(state.plan.breaks?.some(({text}) => names(text.split(': ')[0])));
  }

  paint(cell, {unit, period, continues}) {
    const {cells, span, problem} = this.editor;
    const {site, pinned} = cells[unit][period];
    const same = period > 0 && cells[unit][period - 1].site === site;
    const selected = span?.unit === unit && span.first <= period && period <= span.last;
    const focal = selected && period === this.editor.period;
    const looks = {
      away: site === null,
      same,
      joined: same && continues,
      pinned,
      blamed: this.isBlamed(unit, period)
    };
    const painted = JSON.stringify([site, looks, selected, focal]);
    if (cell.dataset.painted === painted) return;
    cell.dataset.painted = painted;
    const name = site === null ? 'not serving' : this.editor.siteName(site);
    cell.className = Object.keys(looks).filter((look) => looks[look]).join(' ');
    cell.textContent = site === null || looks.joined ? '' : name;
    cell.title = `${problem.periods[period]}: ${name}${pinned ? ', pinned' : ''}`;
    cell.ariaLabel = cell.title + (looks.blamed ? ', breaks a rule' : '');
    cell.ariaSelected = `${selected}`;
    cell.draggable = site !== null;
    cell.tabIndex =
        focal || (cell.cellIndex === 1 && cell.parentElement.sectionRowIndex === 0) ? 0 : -1;
  }

  /**
   * @param {KeyboardEvent} event
   * @param {HTMLTableCellElement} cell
   */
  onKey(event, cell) {
    if (isSearching() || event.ctrlKey || event.metaKey || event.altKey) return;
    const {editor} = this;
    const action = event.key in ARROWS ? () => this.onArrow(event, cell) : {
      ' ': () => {},
      'Enter': () => document.getElementById('stop-site').focus(),
      'Delete': () => editor.place(null),
      'Backspace': () => editor.place(null),
      'p': () => editor.togglePin(),
      'P': () => editor.togglePin(),
      'Escape': () => editor.deselect(),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    const {unit, period} = this.slots.get(cell);
    if (cell.ariaSelected !== 'true') editor.select(unit, period);
    action();
  }

  onArrow({key, shiftKey}, cell) {
    const [down, across] = ARROWS[key];
    const {rows} = cell.closest('tbody');
    const next = rows[cell.parentElement.sectionRowIndex + down]?.cells[cell.cellIndex + across];
    if (!this.slots.has(next)) return;
    const {unit, period} = this.slots.get(next);
    shiftKey ? this.editor.moveTo(unit, period) : this.editor.select(unit, period);
    document.getElementById(`slot-${this.editor.span.unit}-${this.editor.period}`).focus();
  }
}
