import { byId, fill, html } from "./dom.js";
import { describeFilter } from "./filter-words.js";

/** @import { Workbench } from "./workbench.js" */

/** @type {(words: string, remove: () => void, ...keys: HTMLElement[]) => HTMLElement} */
const chip = (words, remove, ...keys) => html("li", { class: "chip", title: words },
  html("span", {}, words), ...keys, html("button", { type: "button", "aria-label": `Remove: ${words}`, click: remove }, "×"));

/**
 * Shows a chip for each filter, and what can be done with the cases that they choose.
 * @param {Workbench} bench
 */
export function showChips(bench) {
  const bar = byId("chips");
  const hadFocus = bar.contains(document.activeElement);
  const { standing } = bench.question;
  fill(bar,
    ...bench.filters.map((filter) => chip(describeFilter(filter), () => bench.choose(bench.filters.filter((other) => other !== filter)))),
    standing && chip(`${standing}, open cases`, () => bench.open("process", { standing: "" }),
      html("i", { class: "state overdue" }, "overdue"), html("i", { class: "state atRisk" }, "at risk"), html("i", { class: "state" }, "other")));
  byId("chosen-actions").hidden = !bench.filters.length;
  if (hadFocus) {
    byId("add-filter").focus();
  }
}
