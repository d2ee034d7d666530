// A route is a unit's visits, each with an index into the sites, and its periods from `start` up
// to, but without, `end`.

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
