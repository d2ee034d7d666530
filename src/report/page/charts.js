// Charts. Series differ in dash and point as well as in colour, which is Okabe and Ito's.

import {CAN_DRAW, el, note, panel, scrolling, table, whenPlaced} from './elements.js';
import {about, least, most} from './text.js';

export const INK = '#16232e';
export const SERVED = '#0072b2';
export const UNSERVED = '#d55e00';
export const SERIES = [
  [SERVED, [], 'circle'],
  [UNSERVED, [7, 4], 'triangle'],
  ['#009e73', [2, 3], 'rect'],
  ['#cc79a7', [10, 3, 2, 3], 'rectRot'],
  [INK, [4, 4], 'crossRot'],
  ['#e69f00', [12, 5], 'star'],
];

if (CAN_DRAW) {
  Object.assign(Chart.defaults, {animation: false, maintainAspectRatio: false, color: '#52616d'});
  Object.assign(Chart.defaults, {locale: 'en-US', borderColor: '#e8edf0', devicePixelRatio: 2});
  Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
}

export function axis(title, more = {}) {
  return {title: {display: Boolean(title), text: title}, ...more};
}

export function chart(description, configuration) {
  if (!CAN_DRAW) return note('This build of waystop draws no charts.');
  const canvas = el('canvas', {role: 'img', 'aria-label': description});
  whenPlaced.push(() => new Chart(canvas, configuration));
  return el('div', {class: 'chart'}, canvas);
}

/** Each series is {name, points: [[x, y]]}. */
export function lineChart({x, y, series, logX = false}) {
  const datasets = series.map(({name, points}, at) => {
    const [colour, borderDash, pointStyle] = SERIES[at % SERIES.length];
    const data = points.map(([x, y]) => ({x, y})).sort((a, b) => a.x - b.x);
    const look = {borderColor: colour, backgroundColor: colour, borderWidth: 2, pointRadius: 4};
    return {label: name, data, showLine: true, borderDash, pointStyle, clip: false, ...look};
  });
  const ticksFor = (side) =>
      series.every(({points}) => points.every((point) => Number.isInteger(point[side]))) ?
      {precision: 0} :
      {};
  const powersOfTen = {
    callback: (value) => Number.isInteger(Math.log10(value)) ? about(value) : null
  };
  const scales = {
    x: axis(x, logX ? {type: 'logarithmic', ticks: powersOfTen} : {ticks: ticksFor(0)}),
    y: axis(y, {ticks: ticksFor(1)}),
  };
  const legend = {display: series.length > 1, position: 'bottom', labels: {usePointStyle: true}};
  return chart(
      `${y} against ${x}`,
      {type: 'scatter', data: {datasets}, options: {scales, plugins: {legend}}});
}

/** Draws each {value, text} as a dashed line across the chart, at that value of the axis `side`. */
function markLines(marks, side) {
  const afterDatasetsDraw = ({ctx, chartArea: area, scales}) => marks.forEach((mark, rank) => {
    const at = scales[side].getPixelForValue(mark.value);
    ctx.save();
    Object.assign(
        ctx, {strokeStyle: INK, fillStyle: INK, font: `600 11px ${Chart.defaults.font.family}`});
    ctx.setLineDash([5, 3]);
    ctx.beginPath();
    ctx.moveTo(...side === 'x' ? [at, area.top] : [area.left, at]);
    ctx.lineTo(...side === 'x' ? [at, area.bottom] : [area.right, at]);
    ctx.stroke();
    const toLeft = side === 'x' && at > area.left + area.width / 2;
    const where =
        side === 'x' ? [at + (toLeft ? -4 : 4), area.top + 9 + 14 * rank] : [area.left + 4, at - 5];
    ctx.setLineDash([]);
    Object.assign(ctx, {
      textAlign: toLeft ? 'right' : 'left',
      strokeStyle: '#fff',
      lineWidth: 3,
      lineJoin: 'round'
    });
    ctx.strokeText(mark.text, ...where);
    ctx.fillText(mark.text, ...where);
    ctx.restore();
  });
  return {id: 'marks', afterDatasetsDraw};
}

export function barChart({labels, values, y, marks}) {
  const dearest = most(values);
  const backgroundColor = values.map((value) => value === dearest ? UNSERVED : '#7fb8d8');
  const scales = {
    x: {grid: {display: false}, ticks: {maxTicksLimit: 4, maxRotation: 0, autoSkipPadding: 20}},
    y: axis(y, {suggestedMax: 1.08 * most([dearest, ...marks.map(({value}) => value)])}),
  };
  return chart(`${y}, from ${about(least(values))} to ${about(dearest)}`, {
    type: 'bar',
    data: {labels, datasets: [{data: values, backgroundColor}]},
    options: {scales, plugins: {legend: {display: false}}},
    plugins: [markLines(marks, 'y')],
  });
}

/** Equal bins of a round width that hold all of `values`. */
function binsFor(values, wanted) {
  const [low, high] = [least(values), most(values)];
  const rough = Math.max(high - low, 1e-3 * Math.abs(high)) / wanted || 1;
  const power = 10 ** Math.floor(Math.log10(rough));
  const width = power * [1, 2, 2.5, 5, 10].find((step) => step * power >= rough);
  const start = width * Math.floor(low / width);
  return {start, width, count: Math.max(1, Math.floor((high - start) / width) + 1)};
}

function shares(values, {start, width, count}) {
  const found = Array(count).fill(0);
  for (const value of values) {
    found[Math.min(count - 1, Math.max(0, Math.floor((value - start) / width)))] +=
        100 / values.length;
  }
  return found;
}

/** A panel for each {name, values, marks}, all to the same scales. */
export function histograms(x, groups) {
  const everything =
      groups.flatMap(({values, marks = []}) => values.concat(marks.map(({value}) => value)));
  const bins = binsFor(everything, groups[0].values.length > 100 ? 40 : 24);
  const tallest = most(groups.flatMap(({values}) => shares(values, bins)));
  const ends = {min: bins.start, max: bins.start + bins.count * bins.width};
  return groups.map(({name, values, marks = []}) => {
    const data =
        shares(values, bins).map((y, at) => ({x: bins.start + (at + 0.5) * bins.width, y}));
    const ticks = {maxTicksLimit: 5, maxRotation: 0, includeBounds: false};
    const scales = {
      x: axis(x, {type: 'linear', offset: false, grid: {display: false}, ticks, ...ends}),
      y: {suggestedMax: tallest, ticks: {maxTicksLimit: 4, callback: (share) => `${share}%`}},
    };
    return panel(
        name, chart(`${x}, from ${about(least(values))} to ${about(most(values))}`, {
          type: 'bar',
          data: {
            datasets:
                [{data, backgroundColor: '#5ca5ce', barPercentage: 0.94, categoryPercentage: 1}]
          },
          options: {scales, plugins: {legend: {display: false}}},
          plugins: [markLines(marks, 'x')],
        }));
  });
}

/** A table whose cells darken with their values. `cells` is [row][column], with null for none. */
export function heatMap({corner, rows, heads, cells, format}) {
  const values = cells.flat().filter((value) => value !== null);
  const [low, high] = [least(values), most(values)];
  const text = (value) => value === null ? 'none' : format(value);
  const element =
      table([corner, ...heads], cells.map((row, at) => [rows[at], ...row.map(text)]), 'heat');
  const shaded = element.querySelectorAll('td');
  cells.flat().forEach((value, at) => {
    if (value === null) return;
    const depth = (value - low) / (high - low || 1);
    // Lightness skips the middle, where neither black nor white text is easy to read.
    const lightness = depth < 0.7 ? 96 - 50 * depth : 58 - 34 * depth;
    shaded[at].style.cssText =
        `background: hsl(203 65% ${lightness}%); color: ${depth < 0.7 ? INK : '#fff'}`;
  });
  return scrolling(corner, element);
}
