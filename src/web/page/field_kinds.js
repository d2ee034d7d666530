// Shorthand for the entries of fields.js and guess_fields.js.

/** @return {Field} */
export const field = (key, kind, label, more = {}) => ({key, kind, label, ...more});
export const number = (key, label, more = {}) => field(key, 'number', label, more);
export const duration = (key, label, more = {}) => field(key, 'duration', label, more);
export const choice = (key, label, usual, options) => field(key, 'choice', label, {usual, options});
