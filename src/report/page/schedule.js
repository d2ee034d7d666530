// The chart of units by periods.

function scheduleBlock({periods, sites, routes}, first, end) {
  const cell = (run) => {
    const moved = isArrival(run) && run.first >= first;
    const colspan = Math.min(run.last + 1, end) - Math.max(run.first, first);
    const kind = run.site < 0 ? 'away' : moved ? 'moved' : '';
    return el(
        'td', {colspan, class: kind}, el('span', {}, moved && '→\u00a0', describeRun(run, sites)));
  };
  const row = ({id, stops}) =>
      el('tr', {}, el('th', {scope: 'row'}, `Unit ${id}`),
         runsOf(stops).filter((run) => run.last >= first && run.first < end).map(cell));
  const heads =
      ['Unit', ...periods.slice(first, end)].map((name) => el('th', {scope: 'col'}, name));
  return el(
      'table', {class: 'schedule'}, el('thead', {}, el('tr', {}, heads)),
      el('tbody', {}, routes.map(row)));
}

/** On screen it scrolls sideways. Paper cannot, so there it is cut into blocks. */
function scheduleSection(data, title = 'Schedule') {
  if (data.routes.length === 0) return;
  const count = data.periods.length;
  const whole = scheduleBlock(data, 0, count);
  whole.style.minWidth = `${4.5 + 8 * count}rem`;
  const paper = el('div', {class: 'on-paper'});
  const moves = sum(data.routes.map(({stops}) => runsOf(stops).filter(isArrival).length));
  section(
      'schedule', title,
      note(
          moves === 0 ?
              'No unit moves.' :
              `An arrow marks a move to a new site: ${
                  counted(moves, 'move')} in all. Hatched periods are spent not serving.`),
      el('div', {class: 'on-screen'}, scrolling(title, whole)), paper);
  addEventListener('beforeprint', () => {
    const width = Math.ceil(count / Math.ceil(count / 5));
    for (let first = 0; first < count; first += width) {
      paper.append(scheduleBlock(data, first, Math.min(count, first + width)));
    }
  }, {once: true});
}
