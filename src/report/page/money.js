// Money and people as a manager counts them. model/money_words.cpp does the same for the command.

import {amount, grouped, quantity, signed} from './text.js';

/** @typedef {{currency: string, horizons_a_year: number, is_yearly: boolean}} Money */

/**
 * Amounts come in for a horizon, and are stated for a year where its length is known.
 * @param {{money: Money, horizon: string}} project
 */
export function accounts({money: {currency, horizons_a_year: inYear, is_yearly}, horizon}) {
  const sign = /[a-z]$/i.test(currency) ? `${currency} ` : currency;
  const stated = (value) => (inYear || 1) * value;
  const small = (value) => value >= 0.1 ? value.toFixed(2) : amount(value);
  const sum = (value) => sign + (value >= 100 || value === 0 ? grouped(value) : small(value));
  const cash = (value) => sum(stated(value));
  const people = (value) =>
      Number.isInteger(stated(value)) ? grouped(stated(value)) : quantity(stated(value));
  const unlessNoise = (value) => Math.abs(value) < 1e-6 ? 0 : value;
  return {
    time: inYear ? 'a year' : `a ${horizon}`,
    stated,
    /** Of an amount as it stands. */
    sum,
    cash,
    people,
    /** A figure as it is shown, so that a difference agrees with the two beside it. */
    shown: (value) => stated(value) < 100 ? value : Math.round(stated(value)) / stated(1),
    moreCash: (value) => signed(unlessNoise(value), cash),
    morePeople: (value) => signed(unlessNoise(value), people),
    /** For a horizon, from a budget in the project's own terms. */
    ofBudget: (value) => is_yearly ? value / inYear : value,
  };
}

/** @param {{cash: {per_horizon: number}}} plan */
export const moneyOf = ({cash}) => cash.per_horizon;
