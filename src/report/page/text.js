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
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

// Rounded so that neither claims too much.
export const percentAtLeast = (share) => percent(Math.floor(1000 * share + 1e-9) / 1000);
export function percentAtMost(share) {
  if (share <= 0) return '0%';
  const decimals = Math.min(6, Math.max(0, 1 - Math.floor(Math.log10(100 * share))));
  return `${grouped(Math.ceil(100 * share * 10 ** decimals) / 10 ** decimals, decimals)}%`;
}

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);
export const shareServed = ({served, unserved}) => unserved > 0 ? served / (served + unserved) : 1;
