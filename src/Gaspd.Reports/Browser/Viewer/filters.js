import { complain, json } from "./api.js";

/** @import { Run } from "./runs.js" */
/** @import { Filter } from "./selection.js" */

export const FILTER_OPTIONS = ["with", "without", "ends-with", "where", "from", "until", "hide"];

/**
 * Starts a run on the same stored log, and goes to it.
 * @param {Run} run
 * @param {Record<string, string>} options Replace the run's own. An empty one is cleared.
 */
async function rerun(run, options) {
  try {
    /** @type {Run} */
    const started = await json(`${run.statusUrl}/rerun?${new URLSearchParams(options)}`, { method: "POST" });
    location.hash = `#/runs/${started.id}`;
  } catch (error) {
    complain(error);
  }
}

/**
 * A list after "with" keeps cases with any of its activities, so adding to it would keep more. It is replaced instead.
 * @param {Run} run
 * @param {Filter} filter
 * @param {string} activity
 */
export function addFilter(run, filter, activity) {
  const quoted = /[",\r\n]|^\s|\s$/.test(activity) ? `"${activity.replaceAll('"', '""')}"` : activity;
  const earlier = filter !== "with" && run.options[filter];
  return rerun(run, { [filter]: earlier ? `${earlier},${quoted}` : quoted });
}

/**
 * Watching needs "ends-with", so it goes too.
 * @param {Run} run
 */
export const removeFilters = (run) => rerun(run, Object.fromEntries([...FILTER_OPTIONS, "watch"].map((name) => [name, ""])));
