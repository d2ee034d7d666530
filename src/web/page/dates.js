// Days as ISO text, such as "2027-01-04".

/** @param {string} day */
export const inFull = (day) =>
    new Date(day).toLocaleDateString('en-GB', {dateStyle: 'long', timeZone: 'UTC'});

/**
 * @param {string} day
 * @param {number} months
 * @param {number} days
 */
export function later(day, months, days) {
  const date = new Date(day);
  date.setUTCMonth(date.getUTCMonth() + months, date.getUTCDate() + days);
  return date.toISOString().slice(0, 10);
}

export const nextMonday = () =>
    later(new Date().toISOString(), 0, 7 - (new Date().getUTCDay() + 6) % 7);
