import { Answer } from "./answer.js";
import { json } from "./api.js";
import { deadlineFigures, deadlineWords } from "./clock-charts.js";
import { html } from "./dom.js";
import { pagedList } from "./paging.js";
import { caseRow } from "./timeline.js";
import { calendarTime, toList } from "./units.js";
import { counted } from "./wording.js";

/** @import { OpenCase } from "./answers.js" */
/** @import { Deadline } from "./clock-charts.js" */
/** @import { Child } from "./dom.js" */
/** @import { View, Workbench } from "./workbench.js" */

// The server's own threshold, which its count of cases at risk goes by.
const AT_RISK = 0.8;

/**
 * Each deadline of the run: how well it is kept, and which cases need doing first.
 * @param {Workbench} bench
 * @returns {View}
 */
export function deadlinesView(bench) {
  const answer = new Answer();
  return {
    content: [answer.root],
    refresh: () => answer.show(async (signal) => {
      /** @type {{ asOf: string, deadlines: Deadline[] }} */
      const { asOf, deadlines } = await json(`${bench.run.statusUrl}/files/deadlines.json`, { signal });
      return [
        html("p", { class: "soft" }, `As of ${calendarTime(asOf)}.${bench.filters.length ? " The figures are of all cases, and the lists of the chosen ones." : ""}`),
        ...(await Promise.all(deadlines.map((deadline) => cardOf(deadline, bench, signal)))),
      ];
    }),
  };
}

/**
 * @param {Deadline} deadline
 * @param {Workbench} bench
 * @param {AbortSignal} signal
 * @returns {Promise<Child>}
 */
async function cardOf(deadline, bench, signal) {
  const { name, settings: { start = [], stop = [], cancel = [], within } } = deadline;
  const { first, list, more } = await pagedList((paging) => bench.urlOf("cases", { ...paging, deadline: name }), itemsOf, signal);
  const question = { start: toList(start), stop: toList(stop), cancel: toList(cancel), within };
  list.classList.add("urgent");
  list.prepend(html("li", { class: "case captions", "aria-hidden": "true" },
    ...["Case", "Status", "Due", "Estimated risk", "Last activity"].map((words) => html("span", {}, words))));
  return html("section", { class: "card deadline" },
    html("div", { class: "row" },
      html("h2", {}, name),
      first.total > 0 && html("button", { type: "button", class: "link", click: () => bench.open("process", { standing: name }) }, "Show the open cases on the map"),
      html("button", { type: "button", class: "link", click: () => bench.open("timing", question) }, "Break it down")),
    html("p", { class: "soft" }, deadlineWords(deadline)),
    html("div", { class: "halves" }, ...deadlineFigures(deadline)),
    html("h3", {}, first.total ? `${counted(first.total, "open case")}, most urgent first` : "No case is open."),
    first.total > 0 && list,
    more);
}

/** @type {(page: { total: number, cases: OpenCase[] }) => HTMLElement[]} */
const itemsOf = ({ cases }) => cases.map((one) => {
  const [state, words] = one.status === "overdue" ? ["overdue", "Overdue"] : Number(one.risk) >= AT_RISK ? ["atRisk", "At risk"] : ["running", "Running"];
  return caseRow(one, [
    html("span", { class: "case-name" }, one.id),
    html("span", { class: `state ${state}` }, words),
    html("span", {}, calendarTime(one.due)),
    html("span", {}, typeof one.risk === "number" && `${Math.min(Math.max(Math.round(100 * one.risk), 1), 99)}%`),
    html("span", {}, one.lastActivity),
  ]);
});
