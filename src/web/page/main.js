import {el, finishPlaced} from '../../report/page/elements.js';

import {compareView} from './compare_view.js';
import {dataView} from './data_view.js';
import {attempt, caution, redraw, sentence} from './parts.js';
import {planView} from './plan_view.js';
import {aboutThisPage, keeping, projectButtons} from './project_file.js';
import {addLog, reviewView} from './review_view.js';
import {settingsView} from './settings_view.js';
import {shareView} from './share_view.js';
import {keepWatching, state} from './state.js';
import {addTables} from './upload.js';

/**
 * A view is made anew whenever the project changes, and is otherwise only updated.
 * @typedef {{content: unknown, update?: () => void, leave?: () => void}} View
 * @type {Record<string, {title: string, make: () => View, needsProblem?: boolean}>}
 */
const STEPS = {
  data: {title: 'Data', make: dataView},
  settings: {title: 'Costs and rules', make: settingsView},
  plan: {title: 'Plan', make: planView, needsProblem: true},
  compare: {title: 'Compare', make: compareView, needsProblem: true},
  share: {title: 'Publish', make: shareView, needsProblem: true},
  review: {title: 'Review', make: reviewView},
};

/** @type {View | null} */
let view = null;
let shown = '';

function currentStep() {
  if (!Object.hasOwn(STEPS, location.hash.slice(1))) {
    history.replaceState(null, '', state.plan.draft ? '#plan' : '#data');
  }
  return location.hash.slice(1);
}

/** @param {string} current */
function drawMasthead(current) {
  const link = ([step, {title}], at) =>
      el('a', {href: `#${step}`, id: `to-${step}`, 'aria-current': step === current && 'step'},
         el('b', {'aria-hidden': 'true'}, at + 1), title);
  document.title = `${state.project.name}: ${STEPS[current].title} – waystop`;
  redraw(
      document.getElementById('masthead'),
      el('h1', {}, el('span', {}, 'waystop '), state.project.name),
      el('nav', {'aria-label': 'Steps'}, Object.entries(STEPS).map(link)), projectButtons());
}

/** @return {View} */
function notReady() {
  const mend = el('a', {href: '#data'}, 'Go to your data');
  return {content: caution(sentence(state.project.error), ' ', mend)};
}

function draw() {
  if (!state.project) return;
  const step = currentStep();
  if (shown !== `${step} ${state.stamps.project}`) {
    shown = `${step} ${state.stamps.project}`;
    view?.leave?.();
    drawMasthead(step);
    const {make, needsProblem} = STEPS[step];
    view = needsProblem && !state.project.problem ? notReady() : make();
    redraw(document.getElementById('view'), view.content, step === 'data' && aboutThisPage());
  }
  finishPlaced();
  keeping.update();
  view.update?.();
  finishPlaced();
}

/** @param {DragEvent} event */
function takeFiles(event) {
  if (!event.dataTransfer.types.includes('Files')) return;
  event.preventDefault();
  document.body.classList.toggle('dropping', event.type === 'dragover');
  const take = location.hash === '#review' ? addLog : addTables;
  if (event.type === 'drop') attempt(() => take([...event.dataTransfer.files]));
}

addEventListener('statechange', draw);
addEventListener('hashchange', () => {
  draw();
  scrollTo(0, 0);
});
addEventListener('dragover', takeFiles);
addEventListener('dragleave', takeFiles);
addEventListener('drop', takeFiles);
keepWatching();
