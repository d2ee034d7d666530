// The files of a plan, a publication or a review: papers to read and print here, and the rest to
// save.

import {el, note} from '../../report/page/elements.js';

import {fetchFile} from './api.js';
import {button, labelled, redraw, row} from './parts.js';
import {requireSaved} from './state.js';

/** @typedef {{route: string, parameters: Record<string, string>}} Source */

const PAPERS = {
  'board.html': 'Paper for the board',
  'notices.html': 'A notice for each stop',
  'drivers.html': 'A sheet for each driver',
  'public.html': 'Timetable by village',
  'temporary.html': 'Temporary timetable',
};
const MAIN_FILES = {
  'all.zip': 'All the results, as one zip file',
  'public.xlsx': 'Timetable by village, as a workbook',
  'plan.xlsx': 'Workbook',
  'report.html': 'Report',
};

/**
 * @param {Blob} content
 * @param {string} name
 */
export function save(content, name) {
  const href = URL.createObjectURL(content);
  el('a', {href, download: name.split('/').at(-1)}).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/** @type {(source: Source, name: string) => Promise<Blob>} */
function fetched({route, parameters}, name) {
  if (route === 'download') requireSaved();
  return fetchFile(route, {...parameters, name});
}

/** @type {(source: Source, name: string, text?: string) => HTMLElement} */
export const saveButton = (source, name, text = name) =>
    button(text, async () => save(await fetched(source, name), name));

/**
 * A paper in a frame, which runs no script. Its style needs this page's nonce.
 * @param {Source} source
 * @param {string} name
 * @param {string} title
 */
export async function paperFrame(source, name, title) {
  const content = await fetched(source, name);
  const {nonce} = document.querySelector('style');
  const srcdoc = (await content.text()).replace('<style>', `<style nonce="${nonce}">`);
  const frame = el('iframe', {title, srcdoc, sandbox: 'allow-same-origin allow-modals'});
  return [
    row(button('Print, or save as PDF', () => frame.contentWindow.print(), {class: 'primary'}),
        button('Save as a web page', () => save(content, name))),
    frame
  ];
}

/** @type {(source: Source, names: string[]) => unknown} */
function calendarChooser(source, names) {
  const words = (name) => name.replace(/^calendars\/unit-/, 'Van: ')
                              .replace(/^calendars\/stop-/, 'Stop: ')
                              .replace(/\.ics$/, '')
                              .replace(/-+/g, ' ');
  const vansFirst =
      [...names].sort((a, b) => Number(b.includes('/unit-')) - Number(a.includes('/unit-')));
  const list =
      el('select', {id: `calendar-${source.route}`},
         vansFirst.map((value) => el('option', {value}, words(value))));
  return names.length > 0 &&
      row(labelled('Calendar for a phone', list),
          button(
              'Save the calendar',
              async () => save(await fetched(source, list.value), list.value)));
}

/**
 * @param {Source} source
 * @param {string[]} names
 */
export function filesOf(source, names) {
  const paper = el('div', {class: 'paper'});
  const open = ([name, title]) => names.includes(name) &&
      button(title, async () => redraw(paper, await paperFrame(source, name, title)));
  const calendars = names.filter((name) => name.endsWith('.ics'));
  const others =
      names.filter((name) => !(name in MAIN_FILES || name in PAPERS || calendars.includes(name)));
  return [
    row(Object.entries(PAPERS).map(open)),
    paper,
    el('h3', {}, 'To save'),
    row(Object.entries(MAIN_FILES)
            .map(
                ([name, text]) => [...names, 'all.zip'].includes(name) &&
                    saveButton(source, name, text))),
    calendarChooser(source, calendars),
    el('details', {class: 'technical'}, el('summary', {}, 'Tables and data'),
       note('For a spreadsheet, or for those who check the figures.'),
       row(others.map((name) => saveButton(source, name)))),
  ];
}
