import { complain, json } from "./api.js";

/** @import { Run } from "./runs.js" */

export const FILTER_OPTIONS = [
  "with", "without", "starts-with", "ends-with", "sequence", "step", "variant", "where", "from", "until", "active-from", "active-until",
  "longer-than", "shorter-than", "start", "stop", "through", "filter", "hide",
];

/**
 * Starts a run on the same stored log without the run's own filters, and goes to it. Watching needs "ends-with", so it goes too.
 * @param {Run} run
 */
export async function removeFilters(run) {
  try {
    const cleared = new URLSearchParams([...FILTER_OPTIONS, "watch"].map((name) => [name, ""]));
    /** @type {Run} */
    const started = await json(`${run.statusUrl}/rerun?${cleared}`, { method: "POST" });
    location.hash = `#/runs/${started.id}`;
  } catch (error) {
    complain(error);
  }
}
