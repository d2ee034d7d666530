// The chart of where each unit stands, and when.

import {spanName} from './calendar.js';
import {el, note, scrolling, section} from './elements.js';
import {describeRun, isArrival, runAt, runsOf} from './routes.js';
import {counted} from './text.js';
import {gridsOf, gridTable} from './timetable.js';

/** One cell for all of a run that lies in the lane. */
function runCell(data, runs, {slots}, step, down) {
  const {unit, period} = slots[step];
  const run = runAt(runs[unit], period);
  if (step > 0 && run.first < period) return null;
  const last = Math.min(run.last, slots.at(-1).period);
  const moved = isArrival(run) && run.first === period;
  const attributes = {
    [down ? 'rowspan' : 'colspan']: last - period + 1,
    class: run.site < 0 ? 'away' :
        moved           ? 'moved' :
                          '',
    title: spanName(data, period, last),
  };
  return el('td', attributes, moved && '→\u00a0', describeRun(run, data.sites));
}

export function scheduleSection(data, title = 'Schedule') {
  if (data.routes.length === 0) return;
  const runs = data.routes.map((route) => runsOf(route, data.periods.length));
  const moves = runs.flat().filter(isArrival).length;
  const tables =
      gridsOf(data, data.routes)
          .map(
              (grid) => scrolling(
                  grid.title || title,
                  gridTable(grid, (lane, step) => runCell(data, runs, lane, step, grid.down))));
  const key = `An arrow marks a move to a new site: ${counted(moves, 'move')} in all.`;
  section(
      'schedule', title,
      note(`${moves === 0 ? 'No van moves.' : key} Hatched times are spent not serving.`), tables);
}
