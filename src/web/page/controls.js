// A control for each kind of field. It shows `value`, and calls `set` with a new one, or with null
// for none. Nothing is judged here: what is wrong goes to the server, which says why.

import {el} from '../../report/page/elements.js';
import {counted} from '../../report/page/text.js';
import {vanName} from '../../report/page/timetable.js';

import {button, labelled, menu, row} from './parts.js';
import {state} from './state.js';
import {filePicker, upload} from './upload.js';

/**
 * @typedef {object} Binding
 * @property {string} id
 * @property {any} value
 * @property {(value: unknown, reshapes?: boolean) => void} set With `reshapes`, the form is
 * redrawn.
 * @property {(text: string) => string} words Fills in a label.
 * @property {Sheet[]} sheets Of the table that the field is about.
 * @typedef {(field: Field, binding: Binding) => HTMLElement} Control
 */

const TIME_UNITS = {
  m: 'minute',
  h: 'hour',
  d: 'day',
  w: 'week',
  mo: 'month',
};
const DURATION = /^\s*(.*?)\s*(mo|[mhdw])$/;

/** @param {unknown} duration Such as "2h". */
export function durationInWords(duration) {
  const [, count, unit] = DURATION.exec(`${duration}`) ?? [];
  if (!Number(count)) return 'one step';
  return count === '1' ? `one ${TIME_UNITS[unit]}` : counted(Number(count), TIME_UNITS[unit]);
}

/** @return {[string, string][]} */
const sitesByName = () => [...state.project.problem.sites]
                              .sort((a, b) => a.name.localeCompare(b.name))
                              .map(({id, name}) => [id, name]);

/** Where the browser's own numbers have a decimal comma, "1,500" may be one and a half. */
const COMMAS_GROUP = (1.5).toLocaleString() === '1.5';

/**
 * "£55,000" is a number too. What is not one stays as it was typed, to be refused in words.
 * @param {string} text
 */
function numberOrText(text) {
  const bare = text.replace(/^\p{Sc}\s*(?=\d)/u, '');
  const isGrouped = COMMAS_GROUP && /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(bare);
  const number = Number(isGrouped ? bare.replaceAll(',', '') : bare);
  return Number.isFinite(number) ? number : text;
}

/** @return {Control} */
const typed = (parse, attributes = {}) => ({usual = ''}, {id, value, set}) => {
  const oninput = ({target}) => set(target.value.trim() ? parse(target.value.trim()) : null);
  const shown = [value ?? ''].flat().join(', ');
  return el(
      'input', {id, value: shown, placeholder: usual, autocomplete: 'off', oninput, ...attributes});
};

/**
 * A value that the list lacks, such as one written by hand, is kept as a choice of its own.
 * @param {(field: Field, binding: Binding) => [unknown, string][]} optionsOf
 * @return {Control}
 */
const chosen = (optionsOf, usual = 'None', reshapes = false) => (field, binding) => {
  const {id, value = null, set} = binding;
  /** @type {[unknown, string][]} */
  const options = [[null, field.usual ?? usual], ...optionsOf(field, binding)];
  if (!options.some(([option]) => option === value)) {
    options.unshift([value, value === '?' ? 'Please choose…' : [value].flat().join(' + ')]);
  }
  return menu(options, value, (next) => set(next, reshapes), {id});
};

/** @type {(names: string[]) => [unknown, string][]} */
const asOptions = (names) => [...new Set(names)].filter(Boolean).map((name) => [name, name]);
const tableNames = () =>
    state.project.files.map(({name}) => name).filter((name) => !/\.(toml|old|md|py)$/.test(name));

/** @type {Control} */
function duration({label, unit: usual = 'd'}, {id, value, set}) {
  // A bare number, which some settings allow, counts steps.
  const bare = typeof value === 'number';
  const [, count = value ?? '', unit = bare ? '' : usual] = DURATION.exec(value ?? '') ?? [];
  const units = Object.entries({
    ...TIME_UNITS,
    ...bare &&
        {
          '': 'step'
        }
  });
  const update = () => {
    const text = input.value.trim();
    set(text ? numberOrText(text + units[list.selectedIndex][0]) : null);
  };
  const input =
      el('input', {id, value: count, inputmode: 'decimal', autocomplete: 'off', oninput: update});
  const list = menu(
      units.map(([letter, name]) => [letter, `${name}s`]), unit, update,
      {id: `${id}-unit`, 'aria-label': `Unit of time for “${label}”`});
  return el('div', {class: 'pair'}, input, list);
}

/**
 * A box to tick for each of `usual`, and for any other value that the setting has.
 * @param {() => string[]} usual
 * @param {(value: string) => string} [words]
 * @return {Control}
 */
const ticks = (usual, words = String) => ({label}, {id, value, set}) => {
  const ticked = [value ?? []].flat().filter((name) => name !== '?');
  const box = (name, at) => {
    const onchange = ({target}) => {
      const names = target.checked ? [...ticked, name] : ticked.filter((other) => other !== name);
      set(names.length > 1 ? names : names[0] ?? null, true);
    };
    const attributes =
        {type: 'checkbox', id: `${id}-${at}`, checked: ticked.includes(name), onchange};
    return el('label', {class: 'tick'}, el('input', attributes), words(name));
  };
  return el(
      'div', {id, role: 'group', 'aria-label': label},
      [...new Set([...usual(), ...ticked])].map(box));
};

/** @type {Control} */
function record({label, parts}, binding) {
  // A depot may be written as just its site.
  const {value} = binding;
  const values = typeof value === 'object' ? {...value} : {[parts[0].key]: value};
  const part = (field) => {
    const set = (next) => {
      values[field.key] = next;
      binding.set(Object.values(values).some((one) => (one ?? null) !== null) ? {...values} : null);
    };
    const own = {...binding, id: `${binding.id}.${field.key}`, value: values[field.key], set};
    return labelled(binding.words(field.label), CONTROLS[field.kind](field, own));
  };
  return el(
      'div', {id: binding.id, class: 'parts', role: 'group', 'aria-label': label}, parts.map(part));
}

/** @type {Control} */
function list(field, binding) {
  const items = [...binding.value ?? []];
  const splice = (at, count, ...added) => {
    items.splice(at, count, ...added);
    binding.set(items.length > 0 ? [...items] : null, count !== added.length);
  };
  const item = (value, at) => {
    const id = `${binding.id}[${at}]`;
    return row(
        record(field, {...binding, id, value, set: (next) => splice(at, 1, next ?? {})}),
        button('Remove', () => splice(at, 1), {id: `${id}-remove`}));
  };
  const add = button(
      'Add', () => splice(items.length, 0, {}),
      {id: `${binding.id}-add`, 'aria-label': `Add to ${field.label.toLowerCase()}`});
  return el('div', {id: binding.id, class: 'list'}, items.map(item), add);
}

/** @type {Control} */
function period(field, binding) {
  const names = (state.project.problem?.periods ?? []).map((value) => el('option', {value}));
  const id = `${binding.id}-names`;
  return el('div', {}, typed(String, {list: id})(field, binding), el('datalist', {id}, names));
}

/** @type {Control} A table of numbers, as "Sat = 1.5; Mon = 0.8". */
function factors(field, binding) {
  const entry = (text) => {
    const [key, factor = ''] = text.split('=').map((part) => part.trim());
    return [key, factor && numberOrText(factor)];
  };
  const parse = (text) => Object.fromEntries(text.split(';').map(entry).filter(([key]) => key));
  const value = Object.entries(binding.value ?? {}).map((pair) => pair.join(' = ')).join('; ');
  return typed(parse)(field, {...binding, value});
}

/** @type {Control} The cells that columns may hold, as "Status = Done, Seen; Van = 1". */
function cells(field, binding) {
  const entry = (text) => {
    const [column, values = ''] = text.split('=');
    return [column.trim(), values.split(',').map((value) => value.trim())];
  };
  const parse = (text) => Object.fromEntries(text.split(';').map(entry).filter(([key]) => key));
  const lists = Object.entries(binding.value === '?' ? {} : binding.value ?? {});
  const value =
      lists.map(([column, values]) => `${column} = ${[values].flat().join(', ')}`).join('; ');
  return typed(parse)(field, {...binding, value});
}

/** @type {Control} Dates and files, with commas between. A file can be added here. */
function holidays(field, binding) {
  const parse = (text) => text.split(/[,;]/).map((item) => item.trim()).filter(Boolean);
  const input = /** @type {HTMLInputElement} */ (typed(parse)(field, binding));
  /** @param {File[]} files */
  const add = async ([file]) => {
    if (!await upload(file, {name: file.name})) return;
    binding.set([...new Set([...parse(input.value), file.name])], true);
  };
  return el('div', {class: 'pair'}, input, filePicker('Add a file', add));
}

/** @type {Control} One of the plan's vans. */
const van =
    chosen(() => (state.plan.draft?.units ?? []).map(({id}) => [id, vanName({id})]), 'Choose…');

/** @type {Record<string, Control>} */
export const CONTROLS = {
  number: typed(numberOrText, {inputmode: 'decimal'}),
  text: typed(String),
  texts: typed((text) => text.split(/[\s,;]+/).filter(Boolean)),
  date: typed(String, {type: 'date'}),
  choice: chosen(({options}) => options),
  file: chosen(() => asOptions(tableNames()), 'None', true),
  sheet: chosen((_, {sheets}) => asOptions(sheets.map(({name}) => name)), 'Found by itself'),
  column: chosen(
      (_,
       {sheets}) => [...asOptions(sheets.flatMap(({columns}) => columns)), ['', 'There is none']],
      'Found by its heading'),
  site: (field, binding) => state.project.problem ? chosen(() => sitesByName())(field, binding) :
                                                    typed(String)(field, binding),
  /** Ticking it removes the setting. */
  cleared: (_, {id, value, set}) => el('input', {
    id,
    type: 'checkbox',
    checked: !value,
    onchange: ({target}) => set(target.checked ? null : true)
  }),
  cells,
  duration,
  factors,
  holidays,
  van,
  files: ticks(tableNames),
  repeats: ticks(
      () => ['1w', '2w', '3w', '4w', '1mo'],
      (repeat) => repeat === '1mo' ? 'month, such as its second Tuesday' :
                                     durationInWords(repeat).replace(/^one /, '')),
  record,
  list,
  period,
};
