// A message of the command, in a planner's words. What is in quotes is the user's own, and stays.

const WORDS = {
  period: 'step',
  unit: 'van',
  customer: 'place',
  min_periods: 'minimum',
  max_periods: 'limit',
  min_units: 'minimum',
  max_units: 'limit',
  min_stay: 'shortest stay',
  max_stay: 'longest stay',
  max_changes: 'the limit',
};

/**
 * @param {string} text
 * @param {string} horizon What the project calls one, such as "month".
 */
export function inPlannersWords(text, horizon) {
  const words = {...WORDS, horizon, sample: `past ${horizon}`};
  const known = new RegExp(
      `"[^"]*"|“[^”]*”|(?<![\\w./-])(${Object.keys(words).join('|')})(s?)(?![\\w-]|\\.\\w)`, 'g');
  return text.replace(known, (all, word, plural) => word ? words[word] + plural : all);
}

/**
 * A rule's message in those words, with the names that a timetable shows in place of ids.
 * @param {string} text
 * @param {{id: string, name: string}[]} sites
 */
export function withNames(text, sites) {
  const names = new Map(sites.map(({id, name}) => [id, name]));
  return text.replace(/(van |step )?"([^"]*)"/g, (_, kind, quoted) => {
    if (!kind) return names.get(quoted) ?? quoted;
    return kind === 'van ' ? kind + quoted : quoted;
  });
}
