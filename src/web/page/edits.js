// The ways to change a plan by hand. Each takes a draft and gives a new one. A pin belongs to its
// stop: it moves with it, and goes when it goes.

/** @typedef {{site: string | null, pinned: boolean}} Cell */

/** @type {Cell} */
const IDLE = {
  site: null,
  pinned: false
};

/**
 * @param {Draft} draft
 * @return {Cell[][]} By unit and period.
 */
export function cellsOf({units, pins}) {
  const pinned = new Set(pins?.map(({site, period}) => `${period} ${site}`));
  return units.map(
      ({stops}) => stops.map((site, period) => ({site, pinned: pinned.has(`${period} ${site}`)})));
}

/**
 * @param {Draft} draft
 * @param {(cells: Cell[][]) => unknown} change
 * @return {Draft}
 */
function edited(draft, change) {
  const cells = cellsOf(draft);
  change(cells);
  const pins = cells.flatMap(
      (row) =>
          row.flatMap(({site, pinned}, period) => pinned && site !== null ? [{site, period}] : []));
  const units = draft.units.map((unit, at) => ({...unit, stops: cells[at].map(({site}) => site)}));
  return {...draft, units, pins};
}

/** @type {(cells: Cell[][], span: Span, cell: Cell) => void} */
const fill = (cells, {unit, first, last}, cell) => void cells[unit].fill(cell, first, last + 1);

/** @type {(draft: Draft, span: Span, site: string | null) => Draft} Null drops the stop. */
export const place = (draft, span, site) =>
    edited(draft, (cells) => fill(cells, span, {...cells[span.unit][span.first], site}));

/** @type {(draft: Draft, span: Span, pinned: boolean) => Draft} For every unit that is there. */
export const pin = (draft, {unit, first, last}, pinned) => edited(draft, (cells) => {
  const {site} = cells[unit][first];
  for (const cell of cells.flatMap((row) => row.slice(first, last + 1))) {
    if (cell.site === site) cell.pinned = pinned;
  }
});

/** @type {(draft: Draft, from: Span, to: Span) => Draft} Whatever was there gives way. */
export const stretch = (draft, from, to) => edited(draft, (cells) => {
  const cell = cells[from.unit][from.first];
  fill(cells, from, IDLE);
  fill(cells, to, cell);
});

/** @type {(draft: Draft, from: Span, to: Span) => Draft} Whatever was there takes its place. */
export const move = (draft, from, to) => edited(draft, (cells) => {
  const length = from.last - from.first + 1;
  const stop = cells[from.unit].slice(from.first, from.last + 1);
  if (from.unit === to.unit && Math.abs(from.first - to.first) < length) {
    cells[from.unit].splice(from.first, length);
    cells[from.unit].splice(to.first, 0, ...stop);
  } else {
    cells[from.unit].splice(
        from.first, length, ...cells[to.unit].splice(to.first, length, ...stop));
  }
});

/** @type {(draft: Draft, periods: number, type: string, isNamed: boolean) => Draft} */
export function addUnit(draft, periods, type, isNamed) {
  let number = draft.units.length + 1;
  while (draft.units.some(({id}) => id === `${number}`)) ++number;
  const unit = {
    id: isNamed ? type : `${number}`,
    ...type && {type},
    stops: Array(periods).fill(null)
  };
  return {...draft, units: [...draft.units, unit]};
}

/** @type {(draft: Draft, unit: number) => Draft} */
export function removeUnit(draft, unit) {
  return edited({...draft, units: draft.units.filter((_, at) => at !== unit)}, () => {});
}
