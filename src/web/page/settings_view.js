// Step 2: the figures that only the planner knows.

import {el, note} from '../../report/page/elements.js';

import {inWords} from './faults.js';
import {SETTINGS} from './fields.js';
import {Form} from './form.js';
import {caution} from './parts.js';
import {state} from './state.js';

export function settingsView() {
  const {settings, error, faults} = state.project;
  const {field, text} = inWords(faults[0]);
  const elsewhere = error && !SETTINGS.some(({fields}) => fields.includes(field)) &&
      caution(text, ' ', el('a', {href: '#data'}, 'Go to your data'));
  if (!settings) return {content: elsewhere};
  return {
    content: [
      elsewhere,
      note('What you leave empty takes the value shown in grey.'),
      new Form(SETTINGS, {step: 'plan', text: 'Next: plan'}).element,
    ],
  };
}
