// Step 6: what happened, beside what was promised.

import {el, note} from '../../report/page/elements.js';

import {get, post} from './api.js';
import {later} from './dates.js';
import {paperFrame, saveButton} from './papers.js';
import {ask, button, card, caution, labelled, menu, region, row, say} from './parts.js';
import {spanOf, whenReady} from './share_view.js';
import {changed, own, refresh, state} from './state.js';
import {filePicker, upload} from './upload.js';

let logsAdded = 0;

/** @param {File[]} files */
export async function addLog([file]) {
  if (!await upload(file, {name: file.name, as: 'review'})) return;
  own.reviewed.log = `reviews/${file.name}`;
  ++logsAdded;
  changed();
}

/**
 * The published timetable becomes today's, and demand follows the log.
 * @param {Publication} publication
 * @param {string} log
 */
async function planNext({name, last_day}, log) {
  const {version, problem, settings: {reviews = [], rules}} = state.project;
  const {stops} = await get('review', {published: name, log, name: 'review.json'});
  const isEmpty = ({actual, empty}) => actual === 0 && empty > 1;
  const unused = problem.sites.filter(
      (site) => stops.some((stop) => stop.name === site.name && isEmpty(stop)));
  const most = el('input', {
    id: 'most-moves',
    type: 'number',
    min: 0,
    required: true,
    value: rules?.moves?.max_stops ?? 3
  });
  const drop = el('input', {type: 'checkbox', checked: !rules?.keep});
  const why = note(
      'The published timetable becomes today’s, and demand is scaled to this log, stop by stop.');
  const offer = unused.length > 0 &&
      el('label', {class: 'tick'}, drop,
         `Also drop where nobody came: ${unused.map((site) => site.name).join('; ')}`);
  if (!await ask(
          'Plan what comes next?', 'Go on', why, labelled('Most stops to move or drop', most),
          offer))
    return;
  const published = `published/${name}`;
  const dropped = drop.checked ? unused.map(({id}) => ({site: id, serve: 'never'})) : [];
  const changes = {
    reviews: [...reviews.filter((review) => review.published !== published), {published, log}],
    // With a price, a stop that works is not closed merely to save money that is in the budget.
    'rules.moves': {cost: 1, ...rules?.moves, max_stops: most.valueAsNumber + dropped.length},
    ...dropped.length > 0 && {'rules.stops': [...rules?.stops ?? [], ...dropped]},
  };
  await post('settings', {version, changes});
  own.startDate = later(last_day, 0, 1);
  own.until = later(own.startDate, 3, -1);
  await refresh();
  location.hash = 'plan';
  say('Now press “Plan afresh”');
}

async function reviewing() {
  /** @type {{published: Publication[], logs: string[]}} */
  const {published, logs} = await get('published');
  if (published.length === 0)
    return caution('Nothing has been published yet. ', el('a', {href: '#share'}, 'Go to Publish'));
  const log = logs.find((name) => name === own.reviewed.log) ?? logs.at(-1);
  // A log that has been planned on from belongs to an earlier timetable than the last.
  const known = state.project.settings.reviews?.find((review) => review.log === log)?.published;
  const publication = published.find(({name}) => name === own.reviewed.published) ??
      published.find(({name}) => `published/${name}` === known) ?? published.at(-1);
  const pick = (key, options, chosen) => menu(options, chosen, (value) => {
    own.reviewed[key] = value;
    changed();
  }, {id: `review-${key}`});
  const source = {route: 'review', parameters: {published: publication.name, log}};
  const findings = async () =>
      [await paperFrame(source, 'review.html', 'Review'),
       row(saveButton(source, 'review.csv', 'Save the figures by stop'),
           button(
               'Plan what comes next', () => planNext(publication, log), {class: 'primary next'})),
  ];
  return card(
      'What was promised, and what happened',
      note(
          'Add the vans’ own log: a stop, a date and a number of visitors in each row. Write 0 when nobody came, and no row if the van did not.'),
      row(labelled(
              'Timetable',
              pick('published', published.map((one) => [one.name, spanOf(one)]), publication.name)),
          log &&
              labelled('Log', pick('log', logs.map((name) => [name, name.split('/').at(-1)]), log)),
          filePicker('Add the new log', addLog, {primary: !log})),
      log && el('div', {class: 'paper'}, whenReady('Reading the log…', findings)));
}

export function reviewView() {
  const part = region(
      el('div', {id: 'review'}), () => [own.reviewed, logsAdded], () => whenReady('', reviewing));
  return {content: part.element, update: part.update};
}
