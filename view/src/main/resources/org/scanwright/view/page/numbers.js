/**
 * The largest of 1, 2 and 5 times a power of ten that is not above a positive number.
 * @param {number} value
 */
export function roundDown(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return Number((power * ([5, 2].find((factor) => value >= factor * power) ?? 1)).toPrecision(1));
}

/**
 * Round numbers between two limits.
 * @param {number} low
 * @param {number} high
 */
export function ticks(low, high) {
  const step = roundDown((high - low) / 2.5);
  const first = Math.ceil(low / step);
  return Array.from({ length: 7 }, (_, i) => Number(((first + i) * step).toPrecision(15))).filter((tick) => tick <= high);
}

/**
 * To 0.0001, or to four digits if it is smaller. Rounding residue is shown as 0.
 * @param {number} value
 */
export function show(value) {
  const size = Math.abs(value);
  return String(size < 1e-12 ? 0 : Number(size < 0.1 ? value.toPrecision(4) : value.toFixed(4)));
}

/** @param {number} value */
export const count = (value) => value.toLocaleString('en-US');
