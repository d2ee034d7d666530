// The readers' messages speak of keys in problem.toml. Here they are turned to speak of the form.

import {ALL_FIELDS} from './fields.js';
import {sentence} from './parts.js';

const DOTTED_KEY = /\b\w+(?:\.\w+)+/g;

/** @param {string} [key] That of a field, or of something within one. */
const fieldOf = (key) => ALL_FIELDS.find(
    (field) => key === field.key || (field.key.includes('.') && key?.startsWith(`${field.key}.`)));

/** @param {Field} field */
const shortLabel = ({label}) => label.replace(/ \w+ {\w+}.*/, '');

/**
 * @param {string} text It opens with the key of `field`, which it stands beside.
 * @param {Field} field
 */
function withoutKey(text, {key, parts}) {
  const [opening, item, part] = /^(?:\[(\d+)\])?(?:\.(\w+))?/.exec(text.slice(key.length));
  const named = parts?.find((one) => one.key === part);
  const subject = named ? `“${shortLabel(named)}”` : part ?? 'this';
  const rest = text.slice(key.length + opening.length);
  const row = item ? `in row ${Number(item) + 1}, ` : '';
  return row + (subject === 'this' && rest.startsWith(': ') ? rest.slice(2) : subject + rest);
}

/**
 * The field that a message is about, if any, and the message in the form's words.
 * @param {string} message
 * @param {string[]} changed The keys that were just changed, which are the likelier cause.
 */
export function blame(message, changed = []) {
  const text = message.replace(/^problem\.toml: /, '');
  const opening = fieldOf(/^[\w.]+/.exec(text)?.[0]);
  const [, key, table] = /\b(\w+) = .* under \[(\w+)\]/.exec(text) ?? [];
  const named = [`${table}.${key}`, ...text.match(DOTTED_KEY) ?? []].map(fieldOf).filter(Boolean);
  const field = opening ?? named.find((one) => changed.includes(one.key)) ??
      (changed.length === 1 ? fieldOf(changed[0]) : named[0]);
  const plain =
      (opening ? withoutKey(text, opening) : text)
          .replace(/is still "\?".*/, 'needs your choice')
          .replace(/a number and m, h, d or w.*/, 'a length of time above 0')
          .replace('is the text ', 'is ')
          .replace(DOTTED_KEY, (key) => fieldOf(key) ? `“${shortLabel(fieldOf(key))}”` : key);
  return {field, text: sentence(plain)};
}
