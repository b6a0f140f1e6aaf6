import { Answer } from "./answer.js";
import { json } from "./api.js";
import { meter } from "./charts.js";
import { html } from "./dom.js";
import { menu } from "./fields.js";
import { duration } from "./units.js";
import { counted, percent } from "./wording.js";

/** @import { Comparison, Difference } from "./answers.js" */
/** @import { Child } from "./dom.js" */
/** @import { Run } from "./runs.js" */
/** @import { View, Workbench } from "./workbench.js" */

/**
 * What sets the chosen cases apart from the rest, or this run from another.
 * @param {Workbench} bench
 * @returns {View}
 */
export function compareView(bench) {
  const against = menu([["", "the rest of this run's cases"]], bench.question.against, { id: "against" });
  const answer = new Answer();
  const refresh = () => answer.show(async (signal) => (against.value || bench.filters.length
    ? findingsOf(await json(bench.urlOf("compare", { against: against.value }), { signal }), against.value ? ["This run", "The other run"] : ["The chosen", "The rest"], bench.working)
    : [html("p", { class: "card" }, "Choose some cases with a filter to see what sets them apart from the rest, or choose another run above.")]));
  const change = () => {
    bench.ask({ against: against.value });
    refresh();
  };
  offerRuns(against, bench.run.id);
  return {
    refresh,
    content: [html("label", { class: "inline", change }, "Compare with", against), answer.root],
  };
}

/**
 * @param {HTMLSelectElement} against
 * @param {string} ownId
 */
async function offerRuns(against, ownId) {
  /** @type {{ runs: Run[] }} */
  const { runs } = await json("/api/runs?pageSize=100").catch(() => ({ runs: [] }));
  for (const run of runs.filter(({ id, state }) => id !== ownId && state === "finished")) {
    const option = [...against.options].find(({ value }) => value === run.id) ?? against.appendChild(html("option", { value: run.id }));
    option.textContent = `${run.name}, ${new Date(run.submittedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}`;
  }
}

/**
 * @param {Comparison} comparison
 * @param {string[]} sides The names of after and of before.
 * @param {boolean} working
 * @returns {Child[]}
 */
function findingsOf({ summary, notes, afterCases, beforeCases, duration: length, attributes = [], changes }, sides, working) {
  /** @type {(difference: Difference) => HTMLElement} */
  const item = ({ kind, before, after, text }) => html("li", {}, html("p", {}, text), html("div", {}, ...[after, before].map((value, side) =>
    html("div", { class: "measured" },
      html("span", {}, kind === "time" ? duration(value, working) : percent(value)),
      meter(kind === "time" ? value / (Math.max(before, after) || 1) : value, side ? "muted" : undefined)))));
  /** @type {(id: string, title: string, differences: Difference[]) => Child} */
  const card = (id, title, differences) =>
    differences.length > 0 && html("section", { class: "card", id }, html("h2", {}, title), html("ol", { class: "differences" }, ...differences.map(item)));
  return [
    html("section", { class: "card", id: "verdict" },
      html("h2", {}, `${sides[0]} against ${sides[1].toLowerCase()}`),
      html("p", { class: "sides" }, ...[afterCases, beforeCases].map((cases, side) =>
        html("span", {}, html("i", { class: side ? "bar muted" : "bar" }), `${sides[side]}: ${counted(cases, "case")}`))),
      ...(attributes.length + changes.length ? notes : [summary]).map((note) => html("p", {}, note)),
      length && html("ol", { class: "differences" }, item({ ...length, kind: "time" }))),
    card("who", "What kind of cases they are", attributes),
    card("what", "What happens to them", changes),
    attributes.length + changes.length > 0 && html("p", { class: "soft" }, "These differences are unlikely to be chance. They say what goes together, not what causes what."),
  ];
}
