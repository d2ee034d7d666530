// A regular timetable by van and day, and what is selected in it. The parts of its view share this.

import {dayName, hoursOf} from '../../report/page/calendar.js';

import {commit, editStop, isSearching} from './history.js';
import {changed, fitsProject, state} from './state.js';
import {visitsIn} from './visits.js';

const MOST_STEPS_IN_A_GRID = 24;

/** @typedef {{unit: number, site: number, start: number, end: number}} Call */

/**
 * Whether a plan is better shown by days than step by step.
 * @param {Problem} problem
 */
export const isRound = ({calendar: {length, days}, sites}) => length > 0 &&
    (sites.some(({every}) => every.length > 0) ||
     days[0].end - days[0].first > MOST_STEPS_IN_A_GRID);

export class Round {
  /** @param {Problem} problem */
  constructor(problem) {
    this.problem = problem;
    this.days = problem.calendar.days;
    /** @type {Unit[]} */
    this.units = [];
    /** @type {Call[][][]} By unit and day. */
    this.calls = [];
    this.version = 0;
    this.unit = this.day = 0;
    /** @type {number | null} */
    this.site = null;
    /** Tells apart two calls of a day at one site. */
    this.near = 0;
  }

  /** Takes up the plan in hand, or while a search runs its best so far. */
  update() {
    const units = (isSearching() && state.job.units) || state.plan.draft?.units;
    if (units === this.shown) return;
    const index = new Map(this.problem.sites.map(({id}, at) => [id, at]));
    const wasEmpty = this.units.length === 0;
    this.shown = units;
    this.units = fitsProject(units) ? units : [];
    this.calls = this.units.map(
        ({stops}, unit) => this.days.map(
            (day) => visitsIn(stops, day)
                         .map((visit) => ({...visit, unit, site: index.get(visit.site)}))));
    this.unit = Math.max(0, Math.min(this.unit, this.units.length - 1));
    if (wasEmpty)
      this.day = Math.max(0, this.calls[0]?.findIndex((calls) => calls.length > 0) ?? 0);
    ++this.version;
  }

  /** Those of the selected day. */
  get route() {
    return this.calls[this.unit]?.[this.day] ?? [];
  }

  /** @return {Call | undefined} */
  get call() {
    return this.route.filter(({site}) => site === this.site)
        .sort((a, b) => Math.abs(a.start - this.near) - Math.abs(b.start - this.near))[0];
  }

  /** @param {number} site */
  callsAt(site) {
    return this.calls.flat(2)
        .filter((call) => call.site === site)
        .sort((a, b) => a.start - b.start);
  }

  /** @param {number} period */
  dayOf(period) {
    return this.days.findIndex(({end}) => period < end);
  }

  /** @param {number} day */
  dayName(day) {
    return dayName(this.problem, this.days[day]);
  }

  /** @param {Call} call */
  hoursOf(call) {
    return hoursOf(this.problem, call);
  }

  /** @param {number} periods */
  repeatInWords(periods) {
    const days = this.problem.calendar.length * periods / this.problem.periods.length;
    if (this.problem.calendar.monthly && days === 28) return 'every month';
    const [count, unit] = days % 7 === 0 ? [days / 7, 'week'] : [days, 'day'];
    return count === 1 ? `every ${unit}` : `every ${count} ${unit}s`;
  }

  /** In periods, or 0 for a site that follows no pattern. */
  repeatAt(site, count = this.callsAt(site).length) {
    const {every} = this.problem.sites[site];
    return every.find((periods) => periods * count === this.problem.periods.length) ??
        every.at(-1) ?? 0;
  }

  select(unit, day, site = null, near = 0) {
    Object.assign(this, {unit, day, site, near});
    changed();
  }

  /** @param {Call} call */
  show({unit, site, start}) {
    this.select(unit, this.dayOf(start), site, start);
  }

  /**
   * Puts a stop somewhere, or with no `to` drops it.
   * @param {number} site
   * @param {Omit<Call, 'site'> | null} to
   */
  async put(site, to, every = this.repeatAt(site)) {
    await editStop({site, from: this.site === site ? this.call : null, to, every});
    if (to) this.show({...to, site});
  }

  /** @param {number} site */
  isPinned(site) {
    return Boolean(state.plan.draft?.pins?.some((pin) => pin.site === this.problem.sites[site].id));
  }

  /** @param {number} site */
  togglePin(site) {
    const {draft} = state.plan;
    const {id} = this.problem.sites[site];
    const own = draft.units.flatMap(
        ({stops}) => stops.flatMap((stop, period) => stop === id ? [{site: id, period}] : []));
    return commit({
      ...draft,
      pins: [
        ...(draft.pins ?? []).filter((pin) => pin.site !== id), ...this.isPinned(site) ? [] : own
      ]
    });
  }
}
