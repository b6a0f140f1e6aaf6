import { barList } from "./charts.js";
import { byId, fill, html } from "./dom.js";
import { variantList } from "./facts.js";
import { activitiesAt, arcFactsOf, describePart, escapeName, nodeName } from "./parts.js";
import { counted, percent, whole } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Sheet } from "./explorer.js" */
/** @import { Part, Wait } from "./parts.js" */

/**
 * What the viewer can ask of its server. The report has none of it.
 * @typedef {object} Asking
 * @property {(filter: Record<string, string>) => void} filter Keeps only the cases that pass these options too.
 * @property {(sheet: Sheet, part: Part) => Child} actionsFor The questions that a part of the map leads to.
 */

/**
 * Fills the panel about the part of the map that the user has selected.
 * @param {Sheet} sheet
 * @param {Part | null} part
 * @param {(other: Part | null) => void} select
 * @param {Asking} [asking]
 */
export function showSelection(sheet, part, select, asking) {
  const panel = byId("selection");
  const hadFocus = panel.contains(document.activeElement);
  panel.hidden = !part;
  fill(panel, ...(part ? selectionContent(sheet, part, select, asking) : []));
  if (part) {
    panel.parentElement?.scrollTo(0, 0);
  }
  if (hadFocus) {
    (part ? panel : byId("map")).focus();
  }
}

/**
 * @param {Sheet} sheet
 * @param {Part} part
 * @param {(other: Part | null) => void} select
 * @param {Asking} [asking]
 * @returns {Child[]}
 */
function selectionContent(sheet, part, select, asking) {
  const { title, text } = describePart(sheet, part);
  const head = [
    html("div", { class: "title" }, html("h2", {}, title), html("button", { type: "button", class: "link", click: () => select(null) }, "Close")),
    html("p", {}, text),
    asking?.actionsFor(sheet, part),
  ];
  const box = "id" in part;
  if (box && part.member !== undefined) {
    return [...head, html("button", { type: "button", class: "link", click: () => select({ id: part.id }) }, "← The whole group")];
  }
  const marked = (box ? [part.id] : [part.from, part.to]).flatMap((id) => activitiesAt(sheet, id));
  const variants = (box ? sheet.nodeFacts[part.id] : arcFactsOf(sheet, part)).variants.map((index) => ({ ...sheet.variants[index], marked }));
  return [
    ...head,
    ...(box ? [...insideGroup(sheet, part.id, select), ...stepsAround(sheet, part.id, select)] : []),
    variants.length > 0 && html("h3", {}, "Most frequent variants through it"),
    html("div", { id: "through" }, variantList(variants, sheet.log.cases, 6)),
  ];
}

/**
 * @param {Sheet} sheet
 * @param {number} id
 * @param {(other: Part) => void} select
 * @returns {Child[]}
 */
function insideGroup(sheet, id, select) {
  const { count: visits, members, orders = [] } = sheet.nodeFacts[id];
  return !members || !visits ? [] : [
    html("h3", {}, "Share of visits with each"),
    barList(members.map((member) => ({
      name: member.name,
      figure: percent(member.visits / visits),
      share: member.visits / visits,
      note: member.count > 1.1 * member.visits ? `${counted(member.count, "event")} in ${counted(member.visits, "visit")}` : undefined,
      choose: () => select({ id, member: member.name }),
    })), { id: "members" }),
    html("h3", {}, "Most frequent orders"),
    html("div", { id: "orders" }, variantList(orders, visits, 8)),
  ];
}

/**
 * Where cases go from a box, by an arc or by none, and where those came from that arrived by none.
 * @param {Sheet} sheet
 * @param {number} id
 * @param {(other: Part) => void} select
 * @returns {Child[]}
 */
function stepsAround(sheet, id, select) {
  /** @type {(name: string | null) => number} */
  const homeOf = (name) => (name === null ? sheet.nodeFacts.length - 1 : sheet.nodeFacts.findIndex((_, other) => activitiesAt(sheet, other).includes(name)));
  /** @type {(name: string, step: { count: number, wait?: Wait }, target: Part | null) => HTMLElement} */
  const row = (name, { count, wait }, target) => html("li", {},
    target ? html("button", { type: "button", class: "link", click: () => select(target) }, name) : html("span", {}, name),
    wait && html("small", { class: "soft" }, `mean ${wait.mean}`),
    html("b", {}, whole(count)));
  const lists = [
    {
      name: "onward",
      title: "Arcs from here",
      rows: sheet.arcFacts.filter((arc) => arc.from === id).sort((a, b) => b.count - a.count).map((arc) => row(`→ ${nodeName(sheet, arc.to)}`, arc, arc)),
    },
    {
      name: "escapes",
      title: "Most frequent ways out by no arc",
      rows: sheet.nodeFacts[id].escapes.map((escape) => (homeOf(escape.name) < 0
        ? row(`→ ${escape.name} (not on this map)`, escape, null)
        : row(`→ ${escapeName(escape)}`, escape, { id: homeOf(escape.name) }))),
    },
    {
      name: "arrivals-by-none",
      title: "Frequent ways in by no arc",
      rows: sheet.nodeFacts.flatMap((node, from) => node.escapes.filter(({ name }) => homeOf(name) === id).map((escape) => ({ from, escape })))
        .sort((a, b) => b.escape.count - a.escape.count).slice(0, 5)
        .map(({ from, escape }) => row(`${nodeName(sheet, from)} → ${sheet.nodeFacts[id].members ? escape.name : ""}`, escape, { id: from })),
    },
  ];
  return lists.filter(({ rows }) => rows.length).flatMap(({ name, title, rows }) => [html("h3", {}, title), html("ol", { class: "ranking", id: name }, ...rows)]);
}
