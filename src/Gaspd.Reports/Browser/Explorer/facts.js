import { fill, html } from "./dom.js";
import { bits, counted, percent, whole } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Front, Model, Sheet, View } from "./explorer.js" */
/** @typedef {{ trace: string[], count: number, length?: number, followed?: number, marked?: string[] }} Variant */

const STEPS_SHOWN = 8;

/**
 * What stands beside a map.
 * @param {Sheet} sheet
 * @param {Front} front
 * @param {Model} model
 * @param {View} view
 * @returns {Child[]}
 */
export function factsOf(sheet, front, model, view) {
  const { holdout, uncoveredVariants } = sheet;
  const missed = Math.round((1 - sheet.coverage) * sheet.cases);
  return [
    figures({ "Cases that fit": percent(sheet.nodeFacts[0].count / sheet.log.cases), "Bits per case": bits(sheet.relevance), "Nodes + arcs": `${sheet.nodes} + ${sheet.arcs}` }),
    html("section", { id: "uncovered" },
      html("h2", {}, "Most frequent variants not covered"),
      html("p", { class: "soft" }, missed
        ? `${counted(missed, "case")} in ${counted(uncoveredVariants, "variant")}${holdout ? ", of those it was learned from" : ""}. Red marks the step that leaves the map.`
        : `None: the map covers every case${holdout ? " that it was learned from" : ""}.`),
      missed > 0 && variantList(sheet.uncovered, sheet.cases)),
    html("p", { id: "meaning" }, `With this map's help, a case takes ${bits(sheet.relevance)} bits to write down, against ${bits(front.scores.empty)} with no map${comparison(front, model, view)}.`),
    holdout && html("p", { id: "held-out" }, `It was learned from ${counted(sheet.cases, "case")}. Of those held out, it covers ${percent(holdout.coverage)} and takes ${bits(holdout.relevance)} bits.`),
  ];
}

/** @type {(values: Record<string, string>) => HTMLElement} */
export const figures = (values) =>
  html("dl", { class: "figures" }, ...Object.entries(values).map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value))));

/** @type {(variants: Variant[], cases: number, shown?: number) => HTMLElement} */
export const variantList = (variants, cases, shown = STEPS_SHOWN) =>
  html("ol", { class: "variants" }, ...variants.map((variant) => html("li", {},
    html("div", {}, html("b", {}, whole(variant.count)), html("small", { class: "soft" }, percent(variant.count / cases))),
    traceOf(variant, shown))));

/**
 * @param {Front} front
 * @param {Model} model
 * @param {View} view
 * @returns {string}
 */
function comparison(front, model, view) {
  if (view === "dfg") {
    return ` and ${bits(model.relevance)} with the model that it was merged from`;
  }
  const rivals = (view === "dfvm" ? front.models : front.baseline).filter((rival) => rival.size <= model.size);
  const best = Math.min(...rivals.map((rival) => rival.relevance));
  return rivals.length ? ` and ${bits(best)} with ${view === "dfvm" ? "the front's" : "DFvM's"} best within this size` : "";
}

/**
 * A long trace shows the steps around the place where it leaves the map, and the rest on request.
 * @param {Variant} variant
 * @param {number} shown
 * @returns {HTMLElement}
 */
export function traceOf({ trace, length = trace.length, followed = Infinity, marked = [] }, shown) {
  const names = followed === length && length === trace.length ? [...trace, "(ends here)"] : trace.length ? trace : ["(no events)"];
  const box = html("div", { class: "trace" });
  /** @type {(from: number, to: number) => void} */
  const show = (from, to) => {
    /** @type {(count: number) => Child} */
    const more = (count) => count > 0 && html("button", { type: "button", class: "link", click: () => show(0, names.length) }, `${whole(count)} more`);
    const steps = names.slice(from, to).map((name, index) =>
      html("span", { class: `step${from + index === followed ? " leaves" : from + index > followed ? " after" : marked.includes(name) ? " marked" : ""}` }, name));
    fill(box, more(from), ...steps, to < names.length ? more(Math.max(length, names.length) - to) : length > trace.length && `and ${whole(length - trace.length)} more`);
  };
  const focus = marked.length ? names.indexOf(marked[0]) : followed;
  const first = focus < names.length ? Math.max(Math.min(focus + 3, names.length) - shown, 0) : 0;
  show(first, Math.min(first + shown, names.length));
  return box;
}
