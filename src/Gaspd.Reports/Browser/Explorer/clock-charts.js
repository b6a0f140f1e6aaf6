import { columnChart } from "./charts.js";
import { html } from "./dom.js";
import { duration } from "./units.js";
import { counted, percent, whole } from "./wording.js";

/** @import { Child } from "./dom.js" */

/**
 * What the clocks of some cases show. A member that does not apply is absent.
 * @typedef {{ cases: number, seconds?: { median: number, mean: number, p90: number } | null }
 *   & Partial<Record<"started" | "early" | "timed" | "within" | "late" | "cancelled" | "overdue" | "running" | "atRisk" | "outcome", number>>} Tally
 */
/** @typedef {Tally & { value: string | null, filter?: string | null, from?: number, otherValues?: number }} MeasureRow */
/** @typedef {{ from: number, to: number, cases: number }} Bin */
/** @typedef {Tally & { rows?: MeasureRow[], histogram?: Bin[], limitSeconds?: number, asOf?: string, workingHours?: boolean, noRisk?: string, warnings?: string[] }} Measure */
/** @typedef {Measure & { name: string, every: string, settings: { start?: string[], stop?: string[], cancel?: string[], within: string } }} Deadline */

/**
 * Of the cases whose fate is known, the share that kept the limit. One that is overdue has missed it already.
 * @param {Tally} tally
 * @returns {{ kept: number, known: number, share: number | undefined }}
 */
export function keeping({ within = 0, late = 0, overdue = 0 }) {
  const known = within + late + overdue;
  return { kept: within, known, share: known ? within / known : undefined };
}

/**
 * Large figures, each with its name and what it is a part of.
 * @param {(false | [name: string, figure: string, note?: string])[]} figures
 * @returns {HTMLElement}
 */
export const tiles = (figures) => html("dl", { class: "tiles" }, ...figures.map((figure) =>
  figure && html("div", {}, html("dt", {}, figure[0]), html("dd", {}, html("b", {}, figure[1]), figure[2] && html("small", {}, figure[2])))));

/**
 * The share that kept a limit in each period, by when the clock started. A period with clocks that still run is grey.
 * @param {MeasureRow[]} rows
 * @param {(row: MeasureRow) => (() => void) | undefined} [chooser]
 * @returns {HTMLElement}
 */
export function keptChart(rows, chooser) {
  return columnChart(rows.map((row) => {
    const { kept, known, share } = keeping(row);
    return {
      value: share ?? 0,
      words: `${row.value}: ${share === undefined ? "no case decided" : `${percent(share)}, ${whole(kept)} of ${whole(known)}`}${row.running ? `; ${whole(row.running)} still running` : ""}`,
      tick: row.value ?? "",
      tone: row.running ? "muted" : "kept",
      choose: chooser?.(row),
    };
  }), { top: 1, ticks: 4, caption: `From 0 to 100%.${rows.some((row) => row.running) ? " Grey: some are still running." : ""}` });
}

/**
 * @param {Deadline} deadline
 * @returns {string}
 */
export function deadlineWords({ settings: { start = [], stop = [], cancel = [] }, limitSeconds = 0, workingHours }) {
  return `From ${start.join(" or ") || "the start"} to ${stop.join(" or ") || "the end"} within ${duration(limitSeconds, workingHours)}`
    + `${workingHours ? " of working time" : ""}${cancel.length ? `, unless ${cancel.join(" or ")}` : ""}.`;
}

/**
 * A deadline's standing, and the share kept over time.
 * @param {Deadline} deadline
 * @returns {Child[]}
 */
export function deadlineFigures(deadline) {
  const { running = 0, atRisk = 0, overdue = 0, noRisk, rows = [], every } = deadline;
  const { known, share } = keeping(deadline);
  return [
    tiles([
      ["Kept", share === undefined ? "–" : percent(share), `of ${counted(known, "case")}`],
      ["Running", whole(running)],
      ["At risk", noRisk ? "–" : whole(atRisk), noRisk ? undefined : "an estimate"],
      ["Overdue", whole(overdue)],
    ]),
    noRisk && html("p", { class: "soft" }, noRisk),
    rows.length > 0 && html("div", {}, html("h3", {}, `Share kept, by the ${every} of the start`), keptChart(rows.filter(({ value }) => value !== null))),
  ];
}
