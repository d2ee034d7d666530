import {comparePage} from './compare.js';
import {CAN_DRAW, el, finishPlaced, note, section, table} from './elements.js';
import {frontierPage} from './frontier.js';
import {planPage} from './plan.js';
import {studyPage} from './study.js';
import {sweepPage} from './sweep.js';
import {counted} from './text.js';
import {inPlannersWords} from './words.js';

function inputsSection({inputs, notes, warnings, command, horizon}) {
  const inWords = (text) => inPlannersWords(text, horizon);
  section(
      'inputs', 'Inputs and settings',
      warnings.map((text) => el('p', {class: 'caution'}, inWords(text))),
      table([], inputs, 'words'),
      el('ul', {class: 'note'}, notes.map((text) => el('li', {}, inWords(text)))),
      command && [el('h3', {}, 'To repeat this run'), el('pre', {}, command)]);
  if (warnings.length === 0) return;
  const link =
      el('a', {href: '#inputs'}, `See ${counted(warnings.length, 'warning')} about the input.`);
  document.getElementById('top').append(el('p', {class: 'caution'}, link));
}

/** A plan's page names its model beside its objective. */
function modelSection({model, result}) {
  section('model', 'For an analyst', note(`Model: ${model}. ${result.choice ?? ''}`));
}

function contents() {
  const link = ({id, firstChild}) => el('a', {href: `#${id}`}, firstChild.textContent);
  return el('nav', {'aria-label': 'Contents'}, [...document.querySelectorAll('section')].map(link));
}

function drawPage(data) {
  const top = document.getElementById('top');
  const [title, draw] = {
    plan: ['Fleet plan', planPage],
    compare: ['Comparison of models', comparePage],
    sweep: ['What if', sweepPage],
    frontier: ['Service against money', frontierPage],
    study: ['Study', studyPage],
  }[data.kind];
  document.title = data.name ? `${title}: ${data.name}` : title;
  top.append(el('p', {class: 'kicker'}, document.title));
  draw(data);
  if (['sweep', 'frontier'].includes(data.kind) && data.model) modelSection(data);
  if (data.inputs) inputsSection(data);
  top.append(contents());
  const credit = CAN_DRAW ?
      'Drawn with Leaflet and Chart.js, whose licences are in this file.' :
      'It was built without Leaflet and Chart.js, so there are no maps or charts.';
  document.body.append(el('footer', {}, note(`Made by waystop ${data.version}. ${credit}`)));
  finishPlaced();
}

drawPage(JSON.parse(document.getElementById('data').textContent));
