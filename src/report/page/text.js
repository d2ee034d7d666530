// Numbers as the command prints them.

export function grouped(value, decimals = 0) {
  return value.toLocaleString(
      'en-US', {minimumFractionDigits: decimals, maximumFractionDigits: decimals});
}

export function amount(value) {
  const size = Math.abs(value);
  return size > 0 && size < 1 ? String(Number(value.toPrecision(3))) : grouped(value, 2);
}

/** For prose and charts, where cents would be noise. */
export function about(value) {
  return Math.abs(value) >= 100 ? grouped(value) : String(Number(value.toPrecision(3)));
}

export const quantity = (value) =>
    value > 0 && value < 0.05 ? '< 0.1' : grouped(value, value < 100 ? 1 : 0);
export const percent = (share) => `${grouped(100 * share, 1)}%`;
export const signed = (value, format) =>
    value ? (value < 0 ? '−' : '+') + format(Math.abs(value)) : 'none';
export const counted = (count, noun) => `${about(count)} ${noun}${count === 1 ? '' : 's'}`;

// Rounded so that neither claims too much.
export const percentAtLeast = (share) => percent(Math.floor(1000 * share + 1e-9) / 1000);
export const percentAtMost = (share) =>
    `${grouped(Math.max(0, Math.ceil(1e4 * share - 1e-9)) / 100, 2)}%`;

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const shareServed = ({served, unserved}) => unserved > 0 ? served / (served + unserved) : 1;
