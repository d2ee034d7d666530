// A route is a unit's visits, each with an index into the sites, and its periods from `start` up
// to, but without, `end`.

import {decoded} from './backdrop.js';

/**
 * The visits and the pauses, whose site is -1, each with the sites before and after it.
 * @param {{visits: {site: number, start: number, end: number}[]}} route
 * @param {number} periods
 */
export function runsOf({visits}, periods) {
  const runs = [...visits, {site: -1, start: periods, end: periods}]
                   .flatMap(
                       ({site, start, end}, at) =>
                           [{site: -1, first: visits[at - 1]?.end ?? 0, last: start - 1},
                            {site, first: start, last: end - 1}])
                   .filter(({first, last}) => first <= last);
  const served = (...near) => near.find((run) => run && run.site >= 0)?.site ?? -1;
  return runs.map((run, at) => ({
                    ...run,
                    from: served(runs[at - 1], runs[at - 2]),
                    to: served(runs[at + 1], runs[at + 2]),
                  }));
}

export const isTravel = ({site, from, to}) => site < 0 && from >= 0 && to >= 0 && from !== to;
export const isArrival = ({site, from}) => site >= 0 && from >= 0 && from !== site;
export const runAt = (runs, period) => runs.find(({last}) => last >= period);

export function describeRun(run, sites) {
  if (run.site >= 0) return sites[run.site].name;
  return isTravel(run) ? 'travelling' : 'not serving';
}

/** A drive between two sites: along the roads if they are known, and else straight. */
export function legOf({sites, legs}, from, to) {
  const road = legs?.[`${from} ${to}`];
  return [sites[from].at, ...road ? decoded(road) : [], sites[to].at];
}

/** The line that a unit drives from period `first` up to `end`, from its depot and back. */
export function courseOf(data, {type = '', visits}, first, end) {
  const stops =
      visits.filter((visit) => visit.start < end && visit.end > first).map(({site}) => site);
  const {shift, sites: {[type]: depot} = {}} = data.depots ?? {};
  const all = depot === undefined || end - first !== shift ? stops : [depot, ...stops, depot];
  return stops.length === 0 ? [] : all.slice(1).flatMap((to, at) => legOf(data, all[at], to));
}

/** The periods of the shift or the day that holds `period`, or all of them if those are no more. */
export function dayAround({depots, calendar, periods}, period) {
  if (depots)
    return [period - period % depots.shift, period - period % depots.shift + depots.shift];
  const day = calendar.days.find(({end}) => end > period);
  return day && day.end - day.first > 1 ? [day.first, day.end] : [0, periods.length];
}
