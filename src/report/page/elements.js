// The parts of a page. Text only ever enters as a text node, so a name can never become markup.

/** False in a build without Leaflet and Chart.js, whose pages have no maps or charts. */
export const CAN_DRAW = 'L' in window && 'Chart' in window;

/**
 * An attribute that is a function listens, as `onclick` does. One that is false is left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | ((event: any) => unknown)>} attributes
 * @param {...any} children
 */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name.slice(2), value);
    } else if (name === 'style') {
      element.style.cssText = String(value);  // A strict security policy forbids the attribute.
    } else if (value !== false) {
      element.setAttribute(name, value === true ? '' : String(value));
    }
  }
  for (const child of children.flat(Infinity)) {
    if (child || child === 0) element.append(child);
  }
  return element;
}

export const paragraph = (...text) => el('p', {}, text);
export const note = (text) => el('p', {class: 'note'}, text);
export const columns = (...parts) => el('div', {class: 'columns'}, parts);
export const panel = (title, ...parts) => el('figure', {}, el('h3', {}, title), parts);
/** A number that is also in the JSON file, under `key`. */
export const figure = (key, text) => el('span', {'data-figure': key}, text);

/** Maps and charts can be measured only once they are on the page. */
export const whenPlaced = [];
export const finishPlaced = () => whenPlaced.splice(0).forEach((finish) => finish());

/** Each tile is [label, figure, remark]. */
export function headline(title, tiles, ...text) {
  const tile = ([label, value, remark]) =>
      el('div', {}, el('dt', {}, label), el('dd', {class: 'figure'}, value), el('dd', {}, remark));
  document.getElementById('top').append(
      el('h1', {}, title), el('dl', {class: 'tiles'}, tiles.map(tile)),
      ...text.flat().filter(Boolean));
}

export function section(id, title, ...parts) {
  const element = el('section', {id}, el('h2', {}, title), parts);
  document.getElementById('sections').append(element);
  return element;
}

export function scrolling(label, content) {
  return el('div', {class: 'scroll', role: 'region', tabindex: 0, 'aria-label': label}, content);
}

function tableRow([first, ...rest]) {
  return el('tr', {}, el('th', {scope: 'row'}, first), rest.map((cell) => el('td', {}, cell)));
}

export function table(header, rows, kind = '') {
  const heads = header.map((text) => el('th', {scope: 'col'}, text));
  return el(
      'table', {class: kind}, heads.length > 0 && el('thead', {}, el('tr', {}, heads)),
      el('tbody', {}, rows.map(tableRow)));
}

/** Shows the first rows, and the rest on request. */
export function longTable(label, header, rows, first = 12, kind = '') {
  const shown = table(header, rows.slice(0, first), kind);
  if (rows.length <= first) return scrolling(label, shown);
  const button = el('button', {class: 'more'}, `Show all ${rows.length}`);
  const omitted = el('p', {class: 'note on-paper'}, `The first ${first} of ${rows.length}.`);
  const region = scrolling(label, shown);
  button.addEventListener('click', () => {
    for (const row of rows.slice(first)) shown.tBodies[0].append(tableRow(row));
    region.focus({preventScroll: true});
    button.remove();
    omitted.remove();
  });
  return [region, button, omitted];
}

/** With `kind` "short", the rest of the bar is a shortfall. */
export function meter(share, text, kind = '') {
  const bar = el('span', {}, el('i', {style: `width: ${100 * share}%`}));
  return el('div', {class: `meter ${kind}`}, bar, el('b', {}, text));
}
