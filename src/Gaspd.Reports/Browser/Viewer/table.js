import { meter } from "./charts.js";
import { fill, html } from "./dom.js";

/** @import { Column } from "./charts.js" */
/** @import { Child } from "./dom.js" */

/**
 * @template Row
 * @typedef {object} Heading
 * @property {string} title
 * @property {(row: Row) => number | string | undefined} value What it is sorted by.
 * @property {(row: Row) => Child} show
 * @property {"largest" | "share"} [bar] Whether a full bar is the column's largest value, or 1.
 * @property {Column["tone"]} [tone]
 */

export const NATURAL_ORDER = new Intl.Collator(undefined, { numeric: true });

/**
 * A table that sorts by any column. It starts in the order given, and rows without a value always come last.
 * @template Row
 * @param {Heading<Row>[]} headings
 * @param {Row[]} rows
 * @returns {HTMLElement}
 */
export function sortableTable(headings, rows) {
  const body = html("tbody");
  const largest = headings.map(({ value, bar }) => (bar === "largest" ? rows.reduce((most, row) => Math.max(most, Number(value(row) ?? 0)), 0) : 1));
  const lines = rows.map((row) => ({
    row,
    line: html("tr", {}, ...headings.map(({ value, show, bar, tone }, index) => (bar
      ? html("td", {}, html("div", { class: "measured" }, html("span", {}, show(row) || "–"), meter(Number(value(row) ?? 0) / (largest[index] || 1), tone)))
      : html("td", {}, show(row))))),
  }));
  const cells = headings.map(({ title, value, bar }, index) => html("th", { scope: "col" }, html("button", {
    type: "button",
    click: () => {
      const falling = cells[index].ariaSort ? cells[index].ariaSort === "ascending" : Boolean(bar);
      cells.forEach((cell) => (cell.ariaSort = null));
      cells[index].ariaSort = falling ? "descending" : "ascending";
      fill(body, ...lines.toSorted((a, b) => compare(value(a.row), value(b.row), falling ? -1 : 1)).map(({ line }) => line));
    },
  }, title)));
  fill(body, ...lines.map(({ line }) => line));
  return html("div", { class: "table" }, html("table", {}, html("thead", {}, html("tr", {}, ...cells)), body));
}

/**
 * @param {number | string | undefined} a
 * @param {number | string | undefined} b
 * @param {number} direction
 * @returns {number}
 */
function compare(a, b, direction) {
  if (a === undefined || b === undefined) {
    return Number(a === undefined) - Number(b === undefined);
  }
  return direction * (typeof a === "number" && typeof b === "number" ? a - b : NATURAL_ORDER.compare(String(a), String(b)));
}
