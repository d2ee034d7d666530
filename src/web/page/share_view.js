// Step 5: the plan on real dates and on paper, and what has been published.

import {el, note} from '../../report/page/elements.js';
import {grouped} from '../../report/page/text.js';

import {get, post} from './api.js';
import {isTodays} from './compare_view.js';
import {inFull, later, nextMonday} from './dates.js';
import {withLabels} from './faults.js';
import {PUBLISHING} from './fields.js';
import {Form} from './form.js';
import {filesOf} from './papers.js';
import {ask, attempt, button, card, caution, labelled, redraw, region, row, say, sentence} from './parts.js';
import {changed, inTurn, own, requireSaved, state} from './state.js';

/**
 * Shows `waiting` until the content has come, or why it cannot.
 * @param {string} waiting
 * @param {() => Promise<unknown>} content
 */
export function whenReady(waiting, content) {
  const holder = el('div', {}, note(waiting));
  content().then(
      (parts) => redraw(holder, parts),
      (error) => redraw(holder, caution(sentence(withLabels(error.message)))));
  return holder;
}

/** @param {Publication} publication */
export const spanOf = ({name, first_day, last_day}) => `${inFull(first_day)} to ${
    inFull(last_day)}${name === first_day ? '' : `, edition ${name.slice(first_day.length + 1)}`}`;

function publishedList() {
  /** @param {Publication} publication */
  const entry = (publication) => {
    const {name, expected, low, high} = publication;
    const source = {route: 'published', parameters: {published: name}};
    const files = el('div');
    const ontoggle = ({target}) => redraw(
        files,
        target.open &&
            whenReady(
                'Opening it…',
                async () => filesOf(source, await get('published', source.parameters))));
    return el(
        'details', {ontoggle}, el('summary', {}, spanOf(publication)),
        note(`It promises about ${grouped(expected)} visitors, and nine times in ten from ${
            grouped(low)} to ${grouped(high)}.`),
        files);
  };
  const element = el('div', {id: 'published'});
  const load = () =>
      redraw(element, whenReady('', async () => {
               const {published} = await get('published');
               return published.length > 0 && card('Published', published.reverse().map(entry));
             }));
  load();
  return {element, load};
}

/** @param {() => void} onPublished */
async function papersOfDraft(onPublished) {
  const {version} = state.plan;
  /** @type {SavedPlan[]} */
  const saved = await get('plans');
  const current = saved.find((plan) => isTodays(plan) && plan.price)?.file ?? '';
  const parameters = {start_date: own.startDate, until: own.until, current};
  const publish = async () => {
    requireSaved();
    const why = note(
        'Its dates, its papers and the visitors that it expects are kept as they are, for a review later. You can still publish another.');
    if (!await ask(`Publish it from ${inFull(own.startDate)}?`, 'Publish it', why)) return;
    await inTurn(() => post('publish', {...parameters, version}));
    say('Published');
    onPublished();
  };
  return [
    filesOf({route: 'download', parameters}, await get('download', parameters)),
    row(button('Publish this timetable', publish, {class: 'primary next'}))
  ];
}

/**
 * @param {string} label
 * @param {'startDate'|'until'} key
 */
function dayChooser(label, key) {
  const onchange = () => attempt(() => {
    const yearFrom = (first) => first && later(first, 12, -1);
    if (key === 'startDate' && day.value && own.until === yearFrom(own.startDate)) {
      own.until = yearFrom(day.value);
      /** @type {HTMLInputElement} */ (document.getElementById('until')).value = own.until;
    }
    own[key] = day.value;
    changed();
  });
  const day =
      el('input',
         {id: key === 'until' ? 'until' : 'start-date', type: 'date', value: own[key], onchange});
  return labelled(label, day);
}

/** A new tab starts from the dates that were last published, while those still run. */
async function dayChoosers() {
  /** @type {Publication | undefined} */
  const last = (await get('published')).published.at(-1);
  if (!own.startDate && last?.last_day >= nextMonday())
    [own.startDate, own.until] = [last.first_day, last.last_day];
  own.startDate ||= nextMonday();
  own.until ||= later(own.startDate, 12, -1);
  changed();
  return row(dayChooser('The plan starts on', 'startDate'), dayChooser('Its last day is', 'until'));
}

export function shareView() {
  const published = publishedList();
  const draw = () => {
    if (!own.startDate || !own.until) return note('Give the first day and the last.');
    if (state.plan.price)
      return card(
          'The papers',
          whenReady('Getting the papers ready…', () => papersOfDraft(published.load)));
    const why = state.plan.draft ? 'The plan cannot run as it is. ' : 'There is no plan yet. ';
    return caution(why, el('a', {href: '#plan'}, 'Go to the plan'));
  };
  const part = region(
      el('div', {id: 'sharing'}), () => [state.plan.version, own.startDate, own.until], draw);
  return {
    content:
        [new Form(PUBLISHING).element, whenReady('', dayChoosers), part.element, published.element],
    update: part.update
  };
}
