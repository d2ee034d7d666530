// The rules that a plan in use breaks.

import {longTable, note, section} from './elements.js';

/**
 * @param {string} title
 * @param {{text: string}[]} breaks
 * @param {(text: string) => string} inWords
 */
export const breaksTable =
    (title, breaks, inWords = (text) => text[0].toUpperCase() + text.slice(1)) =>
        longTable(title, [], breaks.map(({text}, at) => [`${at + 1}`, inWords(text)]), 5, 'words');

/**
 * @param {string} plan What to call it.
 * @param {{text: string}[]} [breaks]
 */
export function breaksSection(plan, breaks) {
  if (!breaks?.length) return;
  const title = `What ${plan} breaks`;
  section(
      `breaks-of-${plan.split(' ').at(-1)}`, title, note('It is priced as it is, all the same.'),
      breaksTable(title, breaks));
}
