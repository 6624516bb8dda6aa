const NUMBER = new Intl.NumberFormat("en", { maximumSignificantDigits: 12 });
const MOMENT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** @param {number} value */
export const number = (value) => NUMBER.format(value);

/** @type {(amount: number, noun: string) => string} */
export const count = (amount, noun) => `${number(amount)} ${noun}${amount === 1 ? "" : "s"}`;

/**
 * A mission's time, in seconds as traces and the command line have it.
 * @param {number} time
 */
export const seconds = (time) => `${time.toFixed(1)} s`;

/**
 * A length of time, in the largest unit that it has two of.
 * @param {number} time in seconds
 */
export function duration(time) {
  const [unit, length] = time >= 7200 ? ["h", 3600] : time >= 120 ? ["min", 60] : ["s", 1];
  return `${Math.floor(time / length)} ${unit}`;
}

/** @param {number} share */
export const percent = (share) => `${Math.round(100 * share)}%`;

/** @param {number} ms since 1970 */
export const moment = (ms) => MOMENT.format(ms);

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @type {(text: string, most: number) => string} */
export const clipped = (text, most) => (text.length > most ? `${text.slice(0, most - 1)}…` : text);

/** @type {(items: string[], most: number) => string} */
export function list(items, most) {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${number(items.length - most)} more` : shown;
}

/**
 * The least of 1, 2, 5, 10, 20, … (and their tenths) that is no less than the value.
 * @param {number} value
 */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
}

/**
 * A test for whether a text holds every word of the query, in any case.
 * @param {string} query
 * @returns {(text: string) => boolean}
 */
export function matcher(query) {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  return (text) => words.every((word) => text.toLowerCase().includes(word));
}
