// The workspace's own small parts.

import {el} from '../../report/page/elements.js';

/** @param {string} text */
export const sentence = (text) =>
    text.replace(/^[a-z](?![^ ]*\.)/, (letter) => letter.toUpperCase()).replace(/([^.?!])$/, '$1.');

/**
 * Shows a message at the foot of the window. Trouble stays until it is closed.
 * @param {string} text Empty to clear it.
 */
export function say(text, trouble = false) {
  const message =
      el('p', {class: trouble ? 'trouble' : ''}, sentence(text),
         el('button', {'aria-label': 'Close', onclick: () => message.remove()}, '×'));
  document.getElementById('notice').replaceChildren(text && message);
  if (!trouble) setTimeout(() => message.remove(), 6000);
}

/**
 * For whatever the user sets off: a failure is shown, and ends there.
 * @param {() => unknown} action
 */
export async function attempt(action) {
  try {
    await action();
  } catch (error) {
    say(error.message, true);
  }
}

/**
 * It is busy, and takes no second press, until `action` has ended.
 * @param {string} text
 * @param {() => unknown} action
 */
export function button(text, action, attributes = {}) {
  const onclick = async () => {
    if (element.ariaBusy) return;
    element.ariaBusy = 'true';
    await attempt(action);
    element.ariaBusy = null;
  };
  const element = el('button', {type: 'button', onclick, ...attributes}, text);
  return element;
}

/**
 * A list to choose from, whose values may be of any kind.
 * @template T
 * @param {[T, string][]} options
 * @param {T} chosen
 * @param {(value: T) => unknown} choose
 */
export function menu(options, chosen, choose, attributes = {}) {
  const onchange = () => attempt(() => choose(options[element.selectedIndex][0]));
  const element =
      el('select', {onchange, ...attributes}, options.map(([, text]) => el('option', {}, text)));
  const wanted = JSON.stringify(chosen);
  element.selectedIndex = options.findIndex(([value]) => JSON.stringify(value) === wanted);
  return element;
}

/**
 * @param {string} text
 * @param {HTMLElement} control With an id.
 */
export const labelled = (text, control) => el('div', {class: 'labelled'}, el('label', {for: control.id || control.querySelector('[id]').id
                                              }, text), control);

export const card = (title, ...parts) => el('section', {class: 'card'}, el('h2', {}, title), parts);
export const row = (...parts) => el('div', {class: 'row'}, parts);
export const caution = (...text) => el('p', {class: 'caution'}, text);

/**
 * Resolves to whether the user agreed.
 * @param {string} question
 * @param {string} yes
 * @return {Promise<boolean>}
 */
export function ask(question, yes, ...parts) {
  const onsubmit = (event) => {
    event.preventDefault();
    dialog.close('yes');
  };
  const form =
      el('form', {onsubmit}, el('h2', {id: 'question'}, question), parts,
         row(button('Cancel', () => dialog.close()), el('button', {class: 'primary'}, yes)));
  const dialog = el('dialog', {'aria-labelledby': 'question'}, form);
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => dialog.addEventListener('close', () => {
    dialog.remove();
    resolve(dialog.returnValue === 'yes');
  }));
}

/**
 * Replaces what `container` holds. The focus stays on whatever has the same id.
 * @param {HTMLElement} container
 */
export function redraw(container, ...children) {
  const focused = container.contains(document.activeElement) && document.activeElement.id;
  for (const canvas of container.querySelectorAll('.chart canvas'))
    Chart.getChart(canvas)?.destroy();
  container.replaceChildren(...children.flat(Infinity).filter(Boolean));
  if (focused) document.getElementById(focused)?.focus({preventScroll: true});
}

/**
 * A part of a view that is drawn again only when what it shows has changed, so that a list which
 * the user has open stays open.
 * @param {HTMLElement} element
 * @param {() => unknown} shows
 * @param {() => unknown} draw
 */
export function region(element, shows, draw) {
  let shown = null;
  const update = () => {
    const now = JSON.stringify(shows());
    if (now !== shown) redraw(element, draw());
    shown = now;
  };
  return {element, update};
}
