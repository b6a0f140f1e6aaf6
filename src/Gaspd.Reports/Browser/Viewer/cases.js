import { Answer } from "./answer.js";
import { html } from "./dom.js";
import { menu } from "./fields.js";
import { pagedList } from "./paging.js";
import { caseRow, extentOf, timeline } from "./timeline.js";
import { calendarTime, duration } from "./units.js";
import { counted, whole } from "./wording.js";

/** @import { Case, Catalog } from "./answers.js" */
/** @import { View, Workbench } from "./workbench.js" */

/**
 * The chosen cases, each with its events on a time line.
 * @param {Workbench} bench
 * @param {Catalog} catalog
 * @returns {View}
 */
export function casesView(bench, { hasIds, hasTimes }) {
  const [title, answer] = [html("h2", {}, "Cases"), new Answer()];
  const sort = menu([["longest", "Longest first"], ["newest", "Newest first"], ["file", "As in the file"]], bench.question.sort || (hasTimes ? "longest" : "file"));

  // The lines of a page share one scale, so that a long case looks long.
  /** @type {(page: { total: number, cases: Case[] }, skipped: number) => HTMLElement[]} */
  const itemsOf = ({ cases }, skipped) => {
    const length = Math.max(...cases.map(({ events }) => extentOf(events).length));
    return cases.map((one, index) => caseRow(one, [
      html("span", { class: "case-name" }, one.id ?? `No. ${whole(skipped + index + 1)}`),
      html("span", {}, calendarTime(one.start)),
      html("span", {}, one.seconds !== null && duration(one.seconds, bench.working)),
      html("span", {}, whole(one.eventCount)),
      timeline(one.events, { ...extentOf(one.events), length }),
    ]));
  };
  const refresh = () => answer.show(async (signal) => {
    const { first, list, more } = await pagedList((paging) => bench.urlOf("cases", { ...paging, sort: sort.value }), itemsOf, signal);
    title.textContent = counted(first.total, "case");
    list.prepend(html("li", { class: "case captions", "aria-hidden": "true" },
      ...[hasIds ? "Case" : "In this list", "Started", bench.working ? "Working time" : "Takes", "Events"].map((words) => html("span", {}, words))));
    return [list, more];
  });
  const change = () => {
    bench.ask({ sort: sort.value });
    refresh();
  };
  return {
    refresh,
    content: [html("section", { class: "card", id: "cases" },
      html("div", { class: "row" }, title, hasTimes && html("label", { class: "inline", change }, "Order", sort)),
      !hasIds && html("p", { class: "soft" }, "This run keeps no case ids. To see them, start it with “Show case ids”, which is the option cases."),
      answer.root)],
  };
}
