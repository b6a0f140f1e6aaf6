import { html } from "./dom.js";

/** @import { Attributes, Child } from "./dom.js" */
/** @typedef {[value: string, words: string]} Option */

/** @type {Option[]} */
const TIME_UNITS = [["s", "seconds"], ["min", "minutes"], ["h", "hours"], ["d", "days"], ["w", "weeks"]];

/**
 * @param {Option[]} options
 * @param {string} [value] One that is not among the options is added to them.
 * @param {Attributes} attributes
 * @returns {HTMLSelectElement}
 */
export function menu(options, value, attributes = {}) {
  const all = value && !options.some(([known]) => known === value) ? [...options, [value, value]] : options;
  const select = /** @type {HTMLSelectElement} */ (html("select", attributes, ...all.map(([known, words]) => html("option", { value: known }, words))));
  select.selectedIndex = Math.max(all.findIndex(([known]) => known === value), 0);
  return select;
}

/** @type {(attributes: Attributes) => HTMLInputElement} */
export const input = (attributes) => /** @type {HTMLInputElement} */ (html("input", attributes));

/** @type {(title: string, ...controls: Child[]) => HTMLElement} */
export const field = (title, ...controls) => html("label", { class: "field" }, title, controls.length > 1 ? html("span", { class: "pair" }, ...controls) : controls[0]);

/**
 * A number with its unit. Its value is a time as the options take it, such as "1.5h", or else empty.
 * @param {string} title
 * @param {string} time
 * @param {string} usualUnit
 * @returns {{ root: HTMLElement, readonly value: string }}
 */
export function timeField(title, time, usualUnit) {
  const [, amount = "", unit = usualUnit] = /^([\d.]+)\s*([a-z]+)$/.exec(time) ?? [];
  const number = input({ type: "number", min: 0, step: "any", value: amount, "aria-label": title });
  const units = menu(TIME_UNITS, unit, { "aria-label": "Unit" });
  return {
    root: field(title, number, units),
    get value() {
      return number.value && `${number.valueAsNumber}${units.value}`;
    },
  };
}

/** @type {(options: Record<string, string | undefined>) => Record<string, string>} */
export const given = (options) => /** @type {Record<string, string>} */ (Object.fromEntries(Object.entries(options).filter(([, value]) => value)));
