// Files on their way into the folder.

import {el, note} from '../../report/page/elements.js';

import {isConflict, post, send} from './api.js';
import {inWords} from './faults.js';
import {ask, attempt, button, say} from './parts.js';
import {own, refresh, state} from './state.js';

/** @param {string} name */
export const isMapName = (name) => /\.(pbf|osm)$/i.test(name);

/**
 * Tries `write` without replacing anything, and asks before it tries again. False if it gave up.
 * @param {string} name
 * @param {(replace: boolean) => Promise<unknown>} write
 */
export async function askingToReplace(name, write) {
  try {
    await write(false);
  } catch (error) {
    if (!isConflict(error)) throw error;
    const warning = note('There is one of that name already, and it would be lost.');
    if (!await ask(`Replace ${name}?`, 'Replace', warning)) return false;
    await write(true);
  }
  return true;
}

/**
 * @param {File} file
 * @param {{name: string, as?: string}} target
 */
export function upload(file, target) {
  const most = state.project.most_upload_bytes;
  const isMap = isMapName(file.name);
  if (isMap && file.size > state.project.most_map_bytes)
    throw new Error(`${file.name} is over ${
        state.project.most_map_bytes / 1e6} MB; download the extract of a smaller region`);
  if (!isMap && file.size > most) {
    throw new Error(`${file.name} is over ${most / 1e6} MB; ${
        globalThis.waystopEngine ? 'keep only the columns and the year that you need' :
                                   'copy so large a file into the folder on disk'}`);
  }
  return askingToReplace(target.name, (replace) => send(file, {...target, replace: `${replace}`}));
}

/** Sets up the project from its files, and says which of them it did not use. */
export async function guess(request = {
  afresh: false,
  no_log: false
}) {
  /** @type {{doubts: Fault[]}} */
  const {doubts} = await post('guess', {...request, question: own.question});
  if (request.afresh) own.changes = {};
  await refresh();
  const unused = doubts.filter(({code}) => code !== 'guess').map((doubt) => inWords(doubt).text);
  say(unused.join(' '), true);
  return unused.length === 0;
}

/** @param {string} question */
export async function guessAgain(question, no_log = false) {
  const kept = note('Your costs and rules start afresh too. The old settings stay in the folder.');
  if (await ask(question, 'Guess again', kept)) await guess({afresh: true, no_log});
}

/** @param {string} name Of a table, a map or a saved plan. */
export async function removeFile(name) {
  const isUsed = JSON.stringify(state.project.settings).includes(JSON.stringify(name));
  const kept = note(`It is moved to the folder “removed”.${
      isUsed ? ' The project uses it, so choose another in its place afterwards, or guess again.' :
               ''}`);
  if (!await ask(`Remove ${name}?`, 'Remove', kept)) return;
  await post('remove', {name});
  await refresh();
}

/**
 * A project that is under way is not guessed again, so a new table may lie unused.
 * @param {string[]} names
 */
async function offerToUse(names) {
  const {settings} = state.project;
  const unused = names.filter(
      (name) => !/^(problem\.toml$|timetable\.)/.test(name) &&
          !JSON.stringify(settings).includes(JSON.stringify(name)));
  if (unused.length === 0) return;
  const list = unused.join(', ');
  if (unused.length === 1 && isMapName(list) && settings && !settings.map) {
    await post('settings', {version: state.project.version, changes: {map: list}});
    await refresh();
    return say(`${list} is now the project’s map`);
  }
  if (unused.length === names.length && settings?.placeholders &&
      !(settings.places && settings.demand && settings.timetable)) {
    await guessAgain(`Guess again, with ${list}?`);
  } else {
    say(`Added, but not in use until you choose it below: ${list}`);
  }
}

/**
 * One that is refused does not hold up the others.
 * @param {File[]} files
 */
export async function addTables(files) {
  location.hash = 'data';
  scrollTo(0, 0);
  if (files.length === 1 && /\.zip$/i.test(files[0].name)) {
    await send(files[0], {name: files[0].name, as: 'project'});
    return refresh();
  }
  say('Reading your files…');
  const refusals = [];
  const added = [];
  for (const file of files) {
    try {
      if (await upload(file, {name: file.name})) added.push(file.name);
    } catch (error) {
      refusals.push(error.message);
    }
  }
  const usedAll = added.length === 0 || await guess();
  if (refusals.length > 0 || usedAll) say(refusals.join('. '), true);
  if (refusals.length === 0 && usedAll) await offerToUse(added);
}

/** Ends once the files that were last picked have been taken in. */
export let picking = Promise.resolve();

/**
 * @param {string} text
 * @param {(files: File[]) => unknown} take
 */
export function filePicker(text, take, {multiple = false, primary = false} = {}) {
  const onchange = async () => {
    await (picking = attempt(() => take([...input.files])));
    input.value = '';
  };
  const input = el('input', {type: 'file', hidden: true, multiple, onchange});
  return [input, button(text, () => input.click(), {class: primary && 'primary'})];
}
