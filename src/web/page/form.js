// A form over problem.toml. It sends only what was changed, and shows each error beside its field.

import {el, scrolling, table} from '../../report/page/elements.js';
import {counted} from '../../report/page/text.js';

import {get, isConflict, post, Refusal} from './api.js';
import {CONTROLS, durationInWords} from './controls.js';
import {inWords, withLabels} from './faults.js';
import {ALL_FIELDS} from './fields.js';
import {GUESSES} from './guess_fields.js';
import {attempt, button, caution, redraw, row, say, sentence} from './parts.js';
import {followingRepeats} from './repeats.js';
import {own, refresh, state} from './state.js';
import {picking} from './upload.js';

/** @param {string} key */
const saved = (key) =>
    key.split('.').reduce((table, part) => table?.[part], state.project.settings) ?? null;
/** @param {string} key */
const valueOf = (key) => key in own.changes ? own.changes[key] : saved(key);

/** @param {string} label */
const words = (label) =>
    label.replace(/{(\w+)}/g, (_, key) => durationInWords(valueOf(`calendar.${key}`)));

export class Form {
  /**
   * @param {FieldGroup[]} groups
   * @param {{step: string, text: string}} [next] Going there saves the form.
   */
  constructor(groups, next) {
    this.groups = groups;
    this.error = inWords(state.project.version ? state.project.faults[0] : undefined);
    /** @type {Map<string, Sheet[]>} By the name of their file. */
    this.sheets = new Map();
    this.opened = new Set();
    this.bar = el('div', {class: 'savebar'});
    this.body = el('div');
    const onsubmit = (event) => {
      event.preventDefault();
      attempt(() => this.save());
    };
    const goOn = async () => {
      await this.save();
      if (Object.keys(own.changes).length === 0) location.hash = next.step;
    };
    this.element =
        el('form', {onsubmit, novalidate: true}, this.body,
           next && row(button(next.text, goOn, {class: 'primary next'})), this.bar);
    this.draw();
  }

  /** @param {string} [of] The setting that names the table. */
  sheetsOf(of) {
    const [name] = of ? [valueOf(of)].flat() : [];
    if (typeof name !== 'string' || !state.project.files.some((file) => file.name === name))
      return [];
    if (!this.sheets.has(name)) {
      this.sheets.set(name, []);
      // A table that cannot be read has no columns to offer, and the project's error says why.
      get('sheets', {name})
          .then((sheets) => this.sheets.set(name, sheets) && this.draw(), () => {});
    }
    return this.sheets.get(name);
  }

  /** @param {Field} field */
  isShown({key, kind, unless, needs, of}) {
    if (needs && !valueOf(needs)) return false;
    if (unless) return !valueOf(unless);
    if (kind === 'cleared') return Boolean(saved(key));
    return kind !== 'sheet' || valueOf(key) !== null || this.sheetsOf(of).length > 1;
  }

  /** @param {Field} field */
  drawField(field) {
    const {key, kind, label, hint, of} = field;
    const set = (value, reshapes = false) => {
      if (Object.keys(own.changes).length === 0) own.changesFrom = state.project.version;
      const changes = {[key]: value, ...key === 'rules.every' && followingRepeats(value, valueOf)};
      for (const [name, next] of Object.entries(changes)) {
        own.changes[name] = next;
        if (JSON.stringify(next) === JSON.stringify(saved(name))) delete own.changes[name];
      }
      reshapes ? this.draw() : this.drawBar();
    };
    const control = CONTROLS[kind](
        field, {id: key, value: valueOf(key), set, words, sheets: this.sheetsOf(of)});
    const wrong = this.error.field === field;
    const remark = this.groups === GUESSES && !(key in own.changes) && state.project.remarks?.[key];
    const input =
        control.matches('input, select') ? control : control.querySelector('input, select');
    input?.setAttribute('aria-describedby', `${key}-about`);
    input?.setAttribute('aria-invalid', `${wrong}`);
    return el(
        'div', {class: `field ${kind}-field`},
        el('label',
           {for: key
           },
           words(label)),
        control,
        el('div', {id: `${key}-about`},
           wrong && el('p', {class: 'wrong', role: 'alert'}, this.error.text),
           remark &&
               el('p', {class: 'guess'},
                  sentence(withLabels(remark.replace('YOURS: ', 'a guess at ')))),
           hint && el('p', {class: 'note'}, hint)));
  }

  /** @param {FieldGroup} group */
  drawGroup(group) {
    const {title, rare, of, fields} = group;
    const shown =
        fields.filter((field) => this.isShown(field)).map((field) => this.drawField(field));
    const grid = el('div', {class: 'fields'}, shown);
    const sheets = this.sheetsOf(of);
    const top = sheets.find(({name}) => name === valueOf(`${of}_file.sheet`)) ?? sheets[0];
    const preview =
        top && scrolling(`First rows: ${title}`, table(top.columns, top.rows, 'words preview'));
    if (!rare) return el('fieldset', {class: 'card'}, el('legend', {}, title), grid, preview);
    const open = this.opened.has(group) ||
        fields.some(
            (field) => (valueOf(field.key) !== null && !group.quiet) || field === this.error.field);
    const ontoggle = ({target}) => target.open ? this.opened.add(group) : this.opened.delete(group);
    return el('details', {class: 'card', open, ontoggle}, el('summary', {}, title), grid);
  }

  draw() {
    redraw(this.body, this.groups.map((group) => this.drawGroup(group)));
    this.drawBar();
  }

  drawBar() {
    const count = Object.keys(own.changes).length;
    const beside = this.body.querySelector('.wrong');
    const discard = () => {
      own.changes = {};
      this.error = inWords(state.project.faults[0]);
      this.draw();
    };
    this.bar.hidden = count === 0;
    redraw(
        this.bar, this.error.text && !beside && caution(this.error.text),
        el('span', {}, `${counted(count, 'change')} not saved`), button('Discard', discard),
        el('button', {id: 'save', class: 'primary'}, 'Save'));
  }

  async save() {
    await picking;  // A file on its way may yet change a setting.
    if (Object.keys(own.changes).length === 0) return;
    const sent = {...own.changes};
    const changes = {...sent};
    for (const {key, unless} of ALL_FIELDS) {
      if (unless && valueOf(unless)) changes[key] = null;
    }
    try {
      await post('settings', {version: own.changesFrom, changes});
    } catch (error) {
      return this.refused(error);
    }
    // What was changed in the meantime is still to be saved.
    const later =
        Object.keys({...sent, ...own.changes}).filter((key) => valueOf(key) !== sent[key]);
    own.changes = Object.fromEntries(later.map((key) => [key, valueOf(key)]));
    await refresh();
    own.changesFrom = state.project.version;
    say('Saved');
  }

  /** @param {Error} error */
  async refused(error) {
    if (isConflict(error)) {
      await refresh();
      own.changesFrom = state.project.version;
      throw new Error(`${
          error
              .message}. The form now shows it, with your changes on top: save again to keep both`);
    }
    if (!(error instanceof Refusal && error.status === 422)) throw error;
    this.error = inWords(error.faults[0], Object.keys(own.changes));
    this.draw();
    /** @type {HTMLElement} */ (this.body.querySelector('[aria-invalid=true]'))?.focus();
  }
}
