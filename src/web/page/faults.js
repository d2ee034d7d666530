// A fault speaks of keys in problem.toml. Here it is put in the words of the form.

import {inPlannersWords} from '../../report/page/words.js';

import {ALL_FIELDS} from './fields.js';
import {sentence} from './parts.js';
import {state} from './state.js';

/** @param {string} [key] That of a field, or of something within one. */
const fieldOf = (key = '') => ALL_FIELDS.find(
    (field) => key === field.key ||
        (field.key.includes('.') && ['.', '['].some((mark) => key.startsWith(field.key + mark))));

/** @param {Field} field */
function labelOf({label}) {
  const words = label.split(' ');
  const filled = words.findIndex((word) => word.startsWith('{'));
  return `“${(filled < 0 ? words : words.slice(0, filled - 1)).join(' ')}”`;
}

const DOTTED =
    ALL_FIELDS.filter(({key}) => key.includes('.')).sort((a, b) => b.key.length - a.key.length);
/**
 * The model's words and the file's keys, as a planner has them.
 * @param {string} text
 */
export function withLabels(text) {
  const labelled = DOTTED.reduce((all, field) => all.split(field.key).join(labelOf(field)), text);
  return inPlannersWords(
      labelled, state.project.problem?.horizon.replace('horizon', 'round') ?? 'round');
}

/**
 * What to call a key that stands beside its own field: "this", or "in row 2, “Kind”".
 * @param {string} key
 * @param {Field} field
 */
function subjectOf(key, field) {
  const [item, part] = key.slice(field.key.length).split('.');
  const named = field.parts?.find((one) => one.key === part);
  const row = item ? `in row ${Number(item.slice(1, -1)) + 1}, ` : '';
  return row + (named ? labelOf(named) : part ?? 'this');
}

/** @type {Record<string, Partial<Fault>>} By code, where the command's words suit only a file. */
const OWN_WORDS = {
  'open-question': {text: 'this needs your choice', cure: ''},
  'bad-duration': {cure: 'use a length of time above 0'},
};

/** @type {(value: string, field: Field) => string} */
function setting(value, field) {
  const options = field.options?.filter(([option]) => value.includes(JSON.stringify(option))) ?? [];
  if (options.length > 0)
    return `choose ${options.map(([, words]) => `“${words}”`).join(' or ')} under ${
        labelOf(field)}`;
  return value === '"its header"' ? `choose its column under ${labelOf(field)}` :
                                    `set ${labelOf(field)} to ${value}`;
}

/**
 * The field that a fault is about, if any, and the fault in the form's words.
 * @param {Fault} [fault]
 * @param {string[]} changed The keys that were just changed, which may be the cause.
 */
export function inWords(fault, changed = []) {
  if (!fault) return {field: undefined, text: ''};
  const own = fieldOf(fault.key);
  const field = own ?? (changed.length === 1 ? fieldOf(changed[0]) : undefined);
  if (fault.value && !own) return {field, text: sentence(withLabels(fault.message))};
  let {text, cure = ''} = {...fault, ...own && OWN_WORDS[fault.code]};
  if (own && text.startsWith(`${fault.key}: `)) text = text.slice(fault.key.length + 2);
  if (own && text.startsWith(fault.key))
    text = subjectOf(fault.key, own) + text.slice(fault.key.length);
  if (fault.value) cure = `${cure} ${setting(fault.value, own)}`.trim();
  const place = [
    fault.file !== 'problem.toml' && fault.file, fault.sheet && `sheet ${fault.sheet}`,
    fault.row && `row ${fault.row}`
  ];
  const opening = place.some(Boolean) ? `${place.filter(Boolean).join(', ')}: ` : '';
  return {
    field,
    text: sentence(
        opening +
        withLabels([text, cure].filter(Boolean).join('; ')).replace('is the text ', 'is '))
  };
}
