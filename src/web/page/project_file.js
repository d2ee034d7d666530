// The project as one file, and in a page with no server, where it is kept meanwhile.

import {el, note} from '../../report/page/elements.js';

import {fetchFile} from './api.js';
import {save} from './papers.js';
import {ask, button, caution, region} from './parts.js';
import {requireSaved, state} from './state.js';

const engine = globalThis.waystopEngine;

const saveButton = () => button('Save project', async () => {
  requireSaved();
  save(await fetchFile('archive', {}), `${state.project.name}.zip`);
});

async function startAfresh() {
  const why = note(
      'This browser keeps one project, and will forget this one, with all that it has published. Save it as a file first.');
  if (!await ask(
          'Start a new project?', 'Forget this one', why, state.project.version && saveButton()))
    return;
  await engine.clear();
  addEventListener('pagehide', () => sessionStorage.clear());
  location.hash = '';
  location.reload();
}

export const projectButtons = () =>
    el('div', {class: 'row'}, state.project.version && saveButton(),
       engine && state.project.files.length > 0 && button('New project', startAfresh));

export const keeping = region(
    document.getElementById('keeping'), () => engine?.trouble(),
    () => engine?.trouble() && caution(engine.trouble()));

export const aboutThisPage = () => engine && [
  note(
      'All of waystop runs in this page, and it sends nothing anywhere. Your work stays in this browser until its data is cleared, so use “Save project” for a copy that lasts.'),
  el('details', {class: 'technical'}, el('summary', {}, 'About this page'),
     note(
         'It lacks three things that the installed waystop has: rare map grids (PROJ), the method as its paper published it, and clusters.'),
     el('pre', {}, document.getElementById('licences').textContent)),
];
