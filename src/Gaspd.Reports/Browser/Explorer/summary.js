import { barList, columnChart } from "./charts.js";
import { html } from "./dom.js";
import { escapeName, nodeName } from "./parts.js";
import { calendarDate, toList } from "./units.js";
import { counted, percent, whole } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Sheet } from "./explorer.js" */
/** @import { Part } from "./parts.js" */
/** @import { Asking } from "./selection.js" */

/**
 * @typedef {object} Durations
 * @property {string} median
 * @property {string} p90
 * @property {boolean} working Whether only working hours count.
 * @property {"days" | "hours" | "minutes" | "seconds"} unit
 * @property {number} width Of each bar, in that unit.
 * @property {number[]} bars Cases, from 0 upwards.
 * @property {number} longer The cases beyond the last bar.
 */

/** @typedef {{ first: string, last: string, unit: string, edges: string[], bars: number[] }} Arrivals */
/** @typedef {{ activities: number, variants: number, endings: { name: string | null, count: number }[], durations?: Durations, arrivals?: Arrivals }} Summary */

const WAITS_SHOWN = 5;
const UNIT_SIGNS = { days: "d", hours: "h", minutes: "min", seconds: "s" };

/**
 * The process in an analyst's words, for the cases that the map counts.
 * @param {Sheet} sheet
 * @param {(part: Part) => void} select
 * @param {Asking} [asking]
 * @returns {Child[]}
 */
export function summaryOf(sheet, select, asking) {
  const { cases, durations, arrivals, endings } = sheet.log;
  const rest = cases - endings.reduce((sum, ending) => sum + ending.count, 0);
  return [
    html("p", { id: "period" }, html("b", {}, counted(cases, "case")), arrivals && html("span", { class: "soft" }, `${calendarDate(arrivals.first)} to ${calendarDate(arrivals.last)}`)),
    durations && html("section", { id: "durations" },
      html("h2", {}, durations.working ? "How long they take, in working hours" : "How long they take"),
      durationChart(durations, asking)),
    html("section", { id: "endings" },
      html("h2", {}, "How they end"),
      barList(endings.map(({ name, count }) => ({
        name: name ?? "No event at all",
        figure: percent(count / cases),
        share: count / cases,
        choose: asking && name !== null ? () => asking.filter({ "ends-with": toList([name]) }) : undefined,
      }))),
      rest > 0 && html("small", { class: "soft" }, `${percent(rest / cases)} end with another activity.`)),
    durations && costliestWaits(sheet, select),
    arrivals && html("section", { id: "arrivals" }, html("h2", {}, `Cases started each ${arrivals.unit}`), arrivalChart(arrivals, asking)),
  ];
}

/**
 * The time inside groups is ranked too, and so are steps that follow no arc, since either can hold most of the waiting.
 * @param {Sheet} sheet
 * @param {(part: Part) => void} select
 * @returns {Child}
 */
function costliestWaits(sheet, select) {
  const waits = [
    ...sheet.arcFacts.map((arc) => ({ wait: arc.wait, part: arc, name: `${nodeName(sheet, arc.from)} → ${nodeName(sheet, arc.to)}` })),
    ...sheet.nodeFacts.map((node, id) => ({ wait: node.time, part: { id }, name: `Inside ${nodeName(sheet, id)}` })),
    ...sheet.nodeFacts.flatMap((node, id) => node.escapes.filter(({ name }) => sheet.nodeFacts.some((other) => hasName(other, name)))
      .map((escape) => ({ wait: escape.wait, part: { id }, name: `${nodeName(sheet, id)} → ${escapeName(escape)} (no arc)` }))),
  ].flatMap(({ wait, ...rest }) => (wait && wait.seconds > 0 ? [{ ...wait, ...rest }] : [])).sort((a, b) => b.seconds - a.seconds);
  return waits.length > 0 && html("section", {},
    html("h2", {}, "The costliest waits", html("small", { class: "soft" }, "total time")),
    barList(waits.slice(0, WAITS_SHOWN).map(({ name, part, seconds, count, median, mean, total }) => ({
      name,
      figure: total,
      share: seconds / waits[0].seconds,
      note: `${whole(count)} × ${mean} on average, median ${median}`,
      choose: () => select(part),
    })), { id: "waits" }));
}

/** @type {(node: Sheet["nodeFacts"][number], name: string | null) => boolean} */
const hasName = (node, name) => (node.members ?? [node]).some((one) => one.name === name);

/**
 * @param {Durations} durations
 * @param {Asking} [asking]
 * @returns {HTMLElement}
 */
function durationChart({ median, p90, unit, width, bars, longer }, asking) {
  /** @type {(index: number) => string} */
  const edge = (index) => String(Number((index * width).toPrecision(12)));
  return columnChart([...bars, ...(longer ? [longer] : [])].map((count, index) => {
    const last = index === bars.length;
    const range = { ...(index ? { "longer-than": edge(index) + UNIT_SIGNS[unit] } : {}), ...(last ? {} : { "shorter-than": edge(index + 1) + UNIT_SIGNS[unit] }) };
    return {
      value: count,
      words: `${last ? `${edge(index)} ${unit} or more` : `${edge(index)} to ${edge(index + 1)} ${unit}`}: ${counted(count, "case")}`,
      tick: index ? `${edge(index)} ${UNIT_SIGNS[unit]}` : "0",
      tone: last ? "muted" : undefined,
      choose: asking && count ? () => asking.filter(range) : undefined,
    };
  }), { caption: `Half within ${median}, 9 in 10 within ${p90}`, ticks: 6, end: longer ? "longer" : undefined });
}

/**
 * @param {Arrivals} arrivals
 * @param {Asking} [asking]
 * @returns {HTMLElement}
 */
function arrivalChart({ unit, edges, bars }, asking) {
  const short = unit === "day" || unit === "week";
  /** @type {Intl.DateTimeFormatOptions} */
  const period = short ? { day: "numeric", month: "short" } : unit === "month" || unit === "quarter" ? { month: "short", year: "numeric" } : { year: "numeric" };
  return columnChart(bars.map((count, index) => ({
    value: count,
    words: `${whole(count)} ${unit === "day" ? "on" : unit === "month" || unit === "year" ? "in" : `in the ${unit} from`} ${calendarDate(edges[index], short ? undefined : period)}`,
    tick: calendarDate(edges[index], period),
    choose: asking && count ? () => asking.filter({ from: edges[index], until: edges[index + 1] }) : undefined,
  })), { ticks: 4 });
}
