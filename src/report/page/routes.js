// A route is a unit's stops: for each period an index into the sites, or -1 while it is not
// serving.

/** Runs of periods in which the unit does the same, each with the sites before and after it. */
export function runsOf(stops) {
  const runs = [];
  stops.forEach((site, period) => {
    if (runs.at(-1)?.site !== site) runs.push({site, first: period});
    runs.at(-1).last = period;
  });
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
