// The rules that a plan in use breaks.

import {longTable, note, section} from './elements.js';
import {capitalised} from './text.js';
import {inPlannersWords, withNames} from './words.js';

/**
 * @param {string} title
 * @param {{text: string}[]} breaks
 * @param {(text: string) => string} inWords
 */
export const breaksTable = (title, breaks, inWords) =>
    longTable(title, [], breaks.map(({text}, at) => [`${at + 1}`, inWords(text)]), 5, 'words');

/**
 * @param {{horizon: string, sites: {id: string, name: string}[]}} data
 * @param {string} plan What to call it.
 * @param {{text: string}[]} [breaks]
 */
export function breaksSection({horizon, sites}, plan, breaks) {
  if (!breaks?.length) return;
  const title = `What ${plan} breaks`;
  const inWords = (text) => capitalised(withNames(inPlannersWords(text, horizon), sites));
  section(
      `breaks-of-${plan.split(' ').at(-1)}`, title, note('It is priced as it is, all the same.'),
      breaksTable(title, breaks, inWords));
}
