// Who the plan in hand serves. It takes longer to find than the price, so it follows that.

import {el, panel, paragraph} from '../../report/page/elements.js';
import {accounts} from '../../report/page/money.js';
import {groupsTable, serviceTable} from '../../report/page/service.js';

import {get} from './api.js';
import {withLabels} from './faults.js';
import {isSearching} from './history.js';
import {region} from './parts.js';
import {changed, state} from './state.js';

export class Picture {
  /** @param {Problem} problem */
  constructor({periods, profile}) {
    this.periods = periods;
    /** For the draft of `version`. Until the first comes, only demand is known. */
    this.data = {
      version: '',
      demand: [profile.by_customer],
      legs: {},
      places: [],
      groups: [],
      standard: '',
      fairness: ''
    };
    this.asked = '';
    this.fetching = false;
  }

  get isFresh() {
    const {version} = this.data;
    return version !== '' && version === state.plan.version && !state.pricing && !isSearching();
  }

  /** What a map can show of it: once the plan has changed, no longer who is served. */
  forMap() {
    if (this.isFresh) return this.data;
    const {demand, legs} = this.data;
    return {demand, legs, unserved: null, links: this.periods.map(() => [])};
  }

  async update() {
    const {version, price} = state.plan;
    if (this.fetching || this.asked === version || state.pricing || !price) return;
    this.fetching = true;
    this.asked = version;
    // It fails only if the plan has changed meanwhile, and then another is asked for.
    this.data = await get('picture').catch(() => this.data);
    this.fetching = false;
    changed();
  }
}

/** @param {Picture} picture */
export function leftOut(picture) {
  const draw = () => {
    const {groups, standard, fairness, places} = picture.data;
    const {problem} = state.project;
    return [
      (standard || fairness) && paragraph(`${standard} ${fairness}`),
      groupsTable(groups, problem.reach, accounts(problem)),
      panel(withLabels('By place, in a horizon'), serviceTable(places, true, 6)),
    ];
  };
  const places = region(el('div'), () => picture.data.version, draw);
  const element =
      el('details', {id: 'left-out', class: 'card'}, el('summary', {}, 'Who is left out'),
         places.element);
  const update = () => {
    places.update();
    element.hidden = !state.plan.price || !picture.data.version || isSearching();
    element.ariaBusy = `${!picture.isFresh}`;
  };
  return {element, update};
}
