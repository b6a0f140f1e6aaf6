import { byId, fill, html } from "./dom.js";
import { variantList } from "./facts.js";
import { counted, percent, whole } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Sheet } from "./explorer.js" */
/** @typedef {{ name: string, count: number, variants: number[] }} NodeFacts */
/** @typedef {{ seconds: number, median: string, mean: string, total: string }} Wait */
/** @typedef {{ from: number, to: number, count: number, wait?: Wait, variants: number[] }} ArcFacts */
/** @typedef {{ id: number } | { from: number, to: number }} Part A box or an arc of a map. */
/** @typedef {"with" | "without" | "hide"} Filter */
/** @typedef {(filter: Filter, activity: string) => void} Refilter Starts a run with one more filter. */

/** @type {[Filter, string][]} */
const FILTER_ACTIONS = [["with", "Only cases with this"], ["without", "Without this"], ["hide", "Hide this"]];

/** @type {(arcs: ArcFacts[]) => number} */
const sumOfCounts = (arcs) => arcs.reduce((sum, arc) => sum + arc.count, 0);

/** @type {(sheet: Sheet, part: { from: number, to: number }) => ArcFacts} */
const arcFactsOf = (sheet, { from, to }) => sheet.arcFacts.filter((arc) => arc.from === from && arc.to === to)[0];

/** @type {(sheet: Sheet, id: number) => boolean} */
const isActivity = (sheet, id) => id > 0 && id < sheet.nodeFacts.length - 1;

/**
 * A box or an arc in words.
 * @param {Sheet} sheet
 * @param {Part} part
 * @returns {{ title: string, text: string }}
 */
export function describePart(sheet, part) {
  const { nodeFacts, arcFacts } = sheet;
  if (!("id" in part)) {
    const [{ count, wait }, from] = [arcFactsOf(sheet, part), nodeFacts[part.from]];
    const share = from.count ? `, ${percent(count / from.count)} of the ${whole(from.count)} at its source` : "";
    const time = wait ? ` Wait: median ${wait.median}, mean ${wait.mean}, ${wait.total} in all.` : "";
    return { title: `${from.name} → ${nodeFacts[part.to].name}`, text: `Taken ${counted(count, "time")}${share}.${time}` };
  }
  const { name, count } = nodeFacts[part.id];
  const activity = isActivity(sheet, part.id);
  const places = activity ? nodeFacts.filter((node, id) => isActivity(sheet, id) && node.name === name) : [];
  const arriving = part.id === 0 ? 0 : count - sumOfCounts(arcFacts.filter((arc) => arc.to === part.id));
  const leaving = part.id === nodeFacts.length - 1 ? 0 : count - sumOfCounts(arcFacts.filter((arc) => arc.from === part.id));
  const sentences = [
    counted(count, activity ? "event" : "case") + (places.length > 1 ? ` here, of ${whole(places.reduce((sum, node) => sum + node.count, 0))} in its ${places.length} places.` : "."),
    arriving > 0 && `${whole(arriving)} arrived by no drawn arc.`,
    leaving > 0 && `${whole(leaving)} left by no drawn arc.`,
  ];
  return { title: name, text: sentences.filter(Boolean).join(" ") };
}

/**
 * Fills the panel about the box or arc that the user has selected.
 * @param {Sheet} sheet
 * @param {Part | null} part
 * @param {(other: Part | null) => void} select
 * @param {Refilter} [refilter] Absent in the report, which cannot start a run.
 */
export function showSelection(sheet, part, select, refilter) {
  const panel = byId("selection");
  const hadFocus = panel.contains(document.activeElement);
  panel.hidden = !part;
  fill(panel, ...(part ? selectionContent(sheet, part, select, refilter) : []));
  if (hadFocus) {
    (part ? panel : byId("map")).focus();
  }
}

/**
 * @param {Sheet} sheet
 * @param {Part} part
 * @param {(other: Part | null) => void} select
 * @param {Refilter} [refilter]
 * @returns {Child[]}
 */
function selectionContent(sheet, part, select, refilter) {
  const { title, text } = describePart(sheet, part);
  const box = "id" in part;
  const marked = (box ? [part.id] : [part.from, part.to]).filter((id) => isActivity(sheet, id)).map((id) => sheet.nodeFacts[id].name);
  const variants = (box ? sheet.nodeFacts[part.id] : arcFactsOf(sheet, part)).variants.map((index) => ({ ...sheet.variants[index], marked }));
  const onward = sheet.arcFacts.filter((arc) => box && arc.from === part.id).sort((a, b) => b.count - a.count);
  return [
    html("div", { class: "title" }, html("h2", {}, title), html("button", { type: "button", class: "link", click: () => select(null) }, "Close")),
    html("p", {}, text),
    refilter && box && marked.length > 0 && html("div", { class: "filters" }, ...FILTER_ACTIONS.map(([filter, words]) =>
      html("button", { type: "button", click: () => refilter(filter, title) }, words))),
    onward.length > 0 && html("ol", { class: "ranking", "aria-label": "Arcs from here" }, ...onward.map((arc) => html("li", {},
      html("button", { type: "button", class: "link", click: () => select(arc) }, `→ ${sheet.nodeFacts[arc.to].name}`),
      html("b", {}, whole(arc.count))))),
    variants.length > 0 && html("h3", {}, "Most frequent variants through it"),
    variantList(variants, sheet.log.cases, 6),
  ];
}
