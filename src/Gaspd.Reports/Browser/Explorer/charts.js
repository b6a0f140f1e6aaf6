import { fill, html } from "./dom.js";

/** @import { Child } from "./dom.js" */

/**
 * @typedef {object} Column
 * @property {number} value
 * @property {string} words All that it stands for, shown when it is pointed at.
 * @property {string} [tick] Written below its left edge, if there is room.
 * @property {"muted" | "late" | "kept"} [tone]
 * @property {() => void} [choose]
 */

/**
 * A column chart. It is made of boxes rather than drawn, so it fills any width and its text keeps its size.
 * @param {Column[]} columns
 * @param {{ top?: number, caption?: string, ticks?: number, end?: string }} options The value of a full column, what stands above
 *   the chart until a column is pointed at, how many ticks fit, and a word for the axis's right end.
 * @returns {HTMLElement}
 */
export function columnChart(columns, { top, caption, ticks = 5, end } = {}) {
  const tallest = columns.reduce((best, column) => (column.value > best.value ? column : best), columns[0]);
  const full = top ?? (tallest?.value || 1);
  const resting = caption ?? (tallest ? `Highest: ${tallest.words}` : "");
  const readout = html("p", { class: "readout" }, resting);
  // Every third tick would give times such as 2.3 hours.
  const least = Math.ceil(columns.length / ticks);
  const spacing = least === 3 ? 4 : least;
  return html("div", { class: top ? "chart scaled" : "chart", pointerleave: () => fill(readout, resting) },
    readout,
    html("div", { class: "columns", role: "img", "aria-label": columns.map((column) => column.words).join("; ") },
      ...columns.map(({ value, words, tick, tone = "", choose }, index) =>
        html("div", { class: choose ? "column choosable" : "column", pointerenter: () => fill(readout, words), click: () => choose?.() },
          sized(html("div", { class: `bar ${tone}` }), "height", value / full),
          index % spacing === 0 && (index === 0 || columns.length - index > (end ? 1.2 : 0.7) * spacing) && html("span", { class: "tick" }, tick))),
      end && html("span", { class: "tick end" }, end)));
}

/**
 * A bar as long as a share of its room.
 * @param {number} share
 * @param {Column["tone"]} [tone]
 * @returns {HTMLElement}
 */
export const meter = (share, tone) => html("span", { class: "meter" }, sized(html("span", { class: `bar ${tone ?? ""}` }), "width", share));

/**
 * A short list in which each name has a figure beside it and a bar below.
 * @param {{ name: Child, figure: string, share: number, note?: string, choose?: () => void }[]} rows
 * @param {Record<string, string>} attributes
 * @returns {HTMLElement}
 */
export const barList = (rows, attributes = {}) =>
  html("ol", { class: "bar-list", ...attributes }, ...rows.map(({ name, figure, share, note, choose }) => html("li", {},
    choose ? html("button", { type: "button", class: "link", click: choose }, name) : html("span", { class: "name" }, name),
    html("b", {}, figure),
    meter(share),
    note && html("small", { class: "soft" }, note))));

/**
 * The viewer's security policy allows no style attribute. The least value that is not nothing stays visible.
 * @param {HTMLElement} bar
 * @param {"width" | "height"} side
 * @param {number} share
 * @returns {HTMLElement}
 */
function sized(bar, side, share) {
  bar.style[side] = share > 0 ? `max(${Math.min(100 * share, 100)}%, 1px)` : "0";
  return bar;
}
