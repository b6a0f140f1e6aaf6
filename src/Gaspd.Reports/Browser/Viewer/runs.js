import { call, complain, json, poll } from "./api.js";
import { byId, html } from "./dom.js";
import { FILTER_OPTIONS } from "./filters.js";

/**
 * @typedef {object} Run
 * @property {string} id
 * @property {string} name
 * @property {"queued" | "reading" | "evolving" | "refining" | "publishing" | "finished" | "failed" | "cancelled"} state
 * @property {number} rounds
 * @property {number} totalRounds
 * @property {number} overviewRounds
 * @property {number} overviewTotalRounds
 * @property {Record<string, string>} options
 * @property {boolean} [combined]
 * @property {string} submittedAt
 * @property {string} statusUrl
 * @property {string} [endedAt]
 * @property {{ generations: number, maxSize: number, method: string, holdout: number }} settings
 * @property {{ message: string }} [error]
 */

/**
 * A run's state in words, with a bar while it works.
 * @param {Run} run
 * @returns {HTMLElement}
 */
export function statusOf(run) {
  const { generations } = run.settings;
  const words = {
    queued: "Waiting to start",
    reading: "Reading the log",
    evolving: `Generation ${Math.min(run.rounds, generations)} of ${generations}`,
    refining: `Refining, round ${run.rounds - generations} of ${run.totalRounds - generations - 1}`,
    publishing: "Writing the results",
    finished: "Finished",
    failed: "Failed",
    cancelled: "Cancelled",
  }[run.state];
  const inOverview = !run.endedAt && run.overviewRounds > 0 && run.overviewRounds < run.overviewTotalRounds;
  return html("div", { class: "status" },
    !run.endedAt && html("progress", { "aria-label": "Progress", ...(run.totalRounds ? { value: run.rounds + run.overviewRounds, max: run.totalRounds + run.overviewTotalRounds } : {}) }),
    html("span", { class: run.state }, inOverview ? `Overview, round ${run.overviewRounds} of ${run.overviewTotalRounds - 1}` : words));
}

/** @type {(run: Run) => Promise<unknown>} */
export const cancel = (run) => call(`${run.statusUrl}/cancel`, { method: "POST" }).catch(complain);

/**
 * Keeps the list of runs up to date, one page of it at a time.
 * @param {AbortSignal} left
 */
export function listRuns(left) {
  const pages = ["/api/runs?pageSize=20"];
  /** @type {Map<string, HTMLElement>} */
  let rows = new Map();
  let next = "";

  const refresh = async () => {
    const url = pages[pages.length - 1];
    /** @type {{ runs: Run[], next?: string }} */
    const page = await json(url);
    if (!left.aborted && url === pages[pages.length - 1]) {
      // Rows stay in place, so that a refresh takes neither the keyboard's focus nor a click.
      const list = byId("runs");
      const logs = byLog(page.runs);
      rows = new Map(logs.map((runs) => {
        const key = runs.map(keyOf).join();
        return [key, rows.get(key) ?? (runs[0].combined ? folderRowOf(runs, refresh) : rowOf(runs[0], refresh))];
      }));
      const wanted = [...rows.values()];
      [...list.children].filter((row) => !wanted.includes(/** @type {HTMLElement} */ (row))).forEach((row) => row.remove());
      for (const [index, row] of wanted.entries()) {
        if (list.children[index] !== row) {
          list.insertBefore(row, list.children[index] ?? null);
        }
        row.querySelectorAll(".status").forEach((status, place) => status.replaceWith(statusOf(logs[index][place])));
      }
      next = page.next ?? "";
      [byId("no-runs").hidden, byId("older").hidden, byId("newer").hidden] = [rows.size > 0 || pages.length > 1, !next, pages.length === 1];
    }
    return page.runs.some((run) => !run.endedAt) ? 1000 : 3000;
  };

  byId("older").onclick = () => next !== pages[pages.length - 1] && pages.push(next) && refresh().catch(complain);
  byId("newer").onclick = () => pages.length > 1 && pages.pop() && refresh().catch(complain);
  poll(left, refresh);
}

/** @type {(run: Run) => string} */
const keyOf = (run) => `${run.id} ${run.submittedAt} ${run.endedAt}`;

/**
 * The runs of a combined folder are those of one log. Any other run stands alone.
 * @param {Run[]} runs
 * @returns {Run[][]}
 */
function byLog(runs) {
  const groupOf = (/** @type {Run} */ run) => (run.combined ? `folder ${run.name}` : run.id);
  return [...new Set(runs.map(groupOf))].map((group) => runs.filter((run) => groupOf(run) === group));
}

/**
 * @param {Run[]} runs Newest first.
 * @param {() => Promise<unknown>} refresh
 * @returns {HTMLElement}
 */
function folderRowOf(runs, refresh) {
  return html("li", { class: "folder" },
    html("div", {}, html("a", { href: `#/runs/${runs[0].id}` }, runs[0].name), html("p", { class: "soft" }, "A folder read as one log. Its runs, newest first:")),
    html("ol", { class: "runs" }, ...runs.map((run) => rowOf(run, refresh))));
}

/**
 * @param {Run} run
 * @param {() => Promise<unknown>} refresh
 * @returns {HTMLElement}
 */
function rowOf(run, refresh) {
  const { maxSize, method, holdout } = run.settings;
  const submitted = new Date(run.submittedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: run.combined ? "medium" : "short" });
  const notes = [
    !run.combined && submitted,
    ...FILTER_OPTIONS.map((name) => run.options[name] && (name === "filter" ? "chosen cases" : `${name} ${run.options[name]}`)),
    `up to size ${maxSize}`,
    method === "paper" && "as in the paper",
    holdout > 0 && `${Math.round(100 * holdout)}% held out`,
  ];
  const remove = async () => confirm(`Delete this run of ${run.name}, with all its maps?`) && call(run.statusUrl, { method: "DELETE" });
  const [verb, action] = run.endedAt ? ["Delete", remove] : ["Cancel", () => cancel(run)];
  return html("li", { "data-id": run.id },
    html("div", {}, html("a", { href: `#/runs/${run.id}` }, run.combined ? submitted : run.name), html("p", { class: "soft" }, notes.filter(Boolean).join(" · "))),
    statusOf(run),
    html("button", { type: "button", "aria-label": `${verb} the run of ${run.name}`, click: () => action().then(refresh).catch(complain) }, verb),
    run.state === "failed" && html("p", { class: "notice bad" }, run.error?.message));
}
