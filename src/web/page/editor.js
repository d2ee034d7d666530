// What the timetable, the map and the panel beside them share: the plan shown, the stop that is
// selected, and what can be done to it.

import {dayLengthOf} from '../../report/page/calendar.js';

import {cellsOf, move, pin, place, stretch} from './edits.js';
import {commit, isSearching} from './history.js';
import {changed, fitsProject, state} from './state.js';
import {visitsOf} from './visits.js';

export class Editor {
  /** @param {Problem} problem */
  constructor(problem) {
    this.problem = problem;
    this.siteIndex = new Map(problem.sites.map(({id}, at) => [id, at]));
    /** The periods in a day, if it has several. A stop is then at most a day long. */
    this.dayLength = dayLengthOf(problem);
    /** @type {Span | null} */
    this.span = null;
    /** The one on the map, and within the span. */
    this.period = 0;
    /** @type {Draft | null} */
    this.draft = null;
    this.cells = [];
  }

  /** Takes up the plan in hand, or while a search runs its best so far. */
  update() {
    const found = isSearching() && state.job.units;
    const draft = found ? {format: /** @type {1} */ (1), units: found} : state.plan.draft;
    this.draft = fitsProject(draft?.units) ? draft : null;
    this.cells = this.draft ? cellsOf(this.draft) : [];
    if (isSearching() || this.span?.unit >= this.cells.length) this.span = null;
    if (!this.span) return;
    const {unit, first, last} = this.stayAt(this.span.unit, this.period);
    this.span = {
      unit,
      first: Math.max(first, this.span.first),
      last: Math.min(last, this.span.last)
    };
  }

  /** @param {string} id */
  siteName(id) {
    return this.problem.sites[this.siteIndex.get(id)].name;
  }

  /** With sites as indices, as the report's parts take them. */
  routes() {
    return (this.draft?.units ?? [])
        .map((unit) => ({
               ...unit,
               visits: visitsOf(this.problem, unit.stops)
                           .map((visit) => ({...visit, site: this.siteIndex.get(visit.site)}))
             }));
  }

  /** The first and last period that a stop in `period` could reach. */
  reach(period) {
    const length = this.dayLength ?? this.problem.periods.length;
    return {first: period - period % length, last: period - period % length + length - 1};
  }

  /** @return {Span} */
  stayAt(unit, period) {
    const row = this.cells[unit];
    const reach = this.reach(period);
    let [first, last] = [period, period];
    while (first > reach.first && row[first - 1].site === row[period].site) --first;
    while (last < reach.last && row[last + 1].site === row[period].site) ++last;
    return {unit, first, last};
  }

  /** That of the selected stop. */
  get cell() {
    return this.span && this.cells[this.span.unit][this.period];
  }

  /** Where a day has several periods, a stop is its whole stay. Elsewhere it is one period. */
  select(unit, period, whole = this.dayLength > 0 && this.cells[unit][period].site !== null) {
    this.period = period;
    this.span = whole ? this.stayAt(unit, period) : {unit, first: period, last: period};
    changed();
  }

  deselect() {
    this.span = null;
    changed();
  }

  /** @param {string | null} site Null drops the stop. */
  place(site) {
    if (site !== this.cell.site) commit(place(this.draft, this.span, site));
  }

  togglePin() {
    if (this.cell.site !== null) commit(pin(this.draft, this.span, !this.cell.pinned));
  }

  /** @param {{first?: number, last?: number}} ends */
  stretch(ends) {
    const from = this.span;
    this.span = {...from, ...ends};
    this.period = Math.min(Math.max(this.period, this.span.first), this.span.last);
    commit(stretch(this.draft, from, this.span));
  }

  /** So that the selected period lands on this one, or as near as the day allows. */
  moveTo(unit, period) {
    const from = this.span;
    const [reach, extra] = [this.reach(period), from.last - from.first];
    const first =
        Math.min(Math.max(period - (this.period - from.first), reach.first), reach.last - extra);
    if (unit === from.unit && first === from.first) return;
    this.span = {unit, first, last: first + extra};
    this.period += first - from.first;
    commit(move(this.draft, from, this.span));
  }
}
