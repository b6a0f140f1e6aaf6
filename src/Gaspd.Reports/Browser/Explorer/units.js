/** @type {[string, number][]} */
const TIME_UNITS = [["year", 365.25 * 86400], ["day", 86400], ["hour", 3600], ["minute", 60], ["second", 1]];

/**
 * Seconds in the unit that a person would use, as on the map.
 * @param {number} seconds
 * @param {boolean} working Working time is given in hours at most, since a day of it would be taken for 24.
 * @returns {string}
 */
export function duration(seconds, working = false) {
  const [name, length] = TIME_UNITS.slice(working ? 2 : 0).find(([, unit]) => Math.abs(seconds) >= 2 * unit) ?? ["second", 1];
  const size = Math.abs(seconds / length);
  const number = (seconds / length).toLocaleString("en-US", { maximumFractionDigits: size < 1 ? 3 : size < 10 ? 1 : 0 });
  return `${number} ${name}${number === "1" ? "" : "s"}`;
}

/** @type {(seconds: number, working?: boolean) => string} For an axis, as "3 h". */
export const shortDuration = (seconds, working) =>
  (seconds ? duration(seconds, working).replace(/(min)utes?$|([shd])(?:econd|our|ay)s?$/, "$1$2") : "0");

/** @type {(iso: string | null) => string} An instant on the clock that it is written in. */
export const calendarTime = (iso) => (iso ? `${calendarDate(iso)}, ${iso.slice(11, 16)}` : "");

/**
 * An ISO date as "7 Nov 2013", whatever the browser's zone.
 * @param {string} iso
 * @param {Intl.DateTimeFormatOptions} parts
 * @returns {string}
 */
export function calendarDate(iso, parts = { day: "numeric", month: "short", year: "numeric" }) {
  const date = new Date(iso.slice(0, 10));
  return Number.isNaN(date.getTime()) ? iso : date.toLocaleDateString("en-GB", { ...parts, timeZone: "UTC" });
}

/**
 * Names as an option takes them: separated by commas, and quoted as in CSV.
 * @param {string[]} names
 * @returns {string}
 */
export const toList = (names) => names.map((name) => (/[",\r\n]|^\s|\s$|^$/.test(name) ? `"${name.replaceAll('"', '""')}"` : name)).join(",");

/** @type {(list: string) => string[]} */
export const fromList = (list) =>
  [...list.matchAll(/\s*"((?:[^"]|"")*)"\s*(?=,|$)|[^,]+/g)].map(([plain, quoted]) => quoted?.replaceAll('""', '"') ?? plain.trim());
