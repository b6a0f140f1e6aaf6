import { byId, fill, html } from "./dom.js";

/** @import { Child } from "./dom.js" */
/** @typedef {{ warnings?: { message: string }[], filter?: { message: string }, noTimes?: string }} ReadingNotes */
/** @typedef {{ changed: boolean, summary: string, changes: { text: string }[] }} Changes */

/**
 * Fills the strip above the map with what a reader must know before trusting it.
 * @param {ReadingNotes} reading
 * @param {Changes} [changes] Of a watched run.
 * @param {() => void} [removeFilters] Absent in the report, which cannot start a run.
 */
export function showNotices({ warnings = [], filter }, changes, removeFilters) {
  fill(byId("notices"),
    ...warnings.map(({ message }) => html("p", { class: "notice warning" }, html("b", {}, "Warning: "), message)),
    filter && html("p", { class: "notice info", id: "filtered" }, `${filter.message} `,
      removeFilters && html("button", { type: "button", class: "link", click: removeFilters }, "Remove the filters")),
    changes && changesNotice(changes));
}

/** @type {(changes: Changes) => Child} */
const changesNotice = ({ changed, summary, changes }) => (changed
  ? html("details", { class: "notice", id: "changes", open: "" },
    html("summary", {}, html("b", {}, summary)),
    html("ol", {}, ...changes.map(({ text }) => html("li", {}, text))))
  : html("p", { class: "notice info", id: "changes" }, summary));
