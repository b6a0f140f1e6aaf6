import { Answer } from "./answer.js";
import { json } from "./api.js";
import { breakdownCard } from "./breakdown.js";
import { columnChart } from "./charts.js";
import { keeping, keptChart, tiles } from "./clock-charts.js";
import { html } from "./dom.js";
import { field, given, menu, timeField } from "./fields.js";
import { activityOptions } from "./filter-dialog.js";
import { alternatives, spacedTime } from "./filter-words.js";
import { duration, fromList, shortDuration } from "./units.js";
import { counted, percent, whole } from "./wording.js";

/** @import { Catalog } from "./answers.js" */
/** @import { Measure, MeasureRow } from "./clock-charts.js" */
/** @import { Child } from "./dom.js" */
/** @import { View, Workbench } from "./workbench.js" */

const PERIODS = ["day", "week", "month", "quarter", "year"];

/**
 * The time between any two activities: how long, how often late, when and for whom.
 * @param {Workbench} bench
 * @param {Catalog} catalog
 * @returns {View}
 */
export function timingView(bench, catalog) {
  const { question } = bench;
  /** @type {(name: string, none: string) => HTMLSelectElement} */
  const activityMenu = (name, none) => menu([["", none], ...activityOptions(catalog)], question[name], { id: name });
  const [start, stop] = [activityMenu("start", "The case's start"), activityMenu("stop", "The case's end")];
  const [cancel, outcome] = [activityMenu("cancel", "Nothing"), activityMenu("outcome", "None")];
  const within = timeField("Limit", question.within ?? "", "d");
  const every = menu(PERIODS.map((period) => [period, period]), question.every || bench.usualPeriod, { id: "every" });
  const [figures, spread, trend] = [new Answer(), new Answer(), new Answer()];
  const clock = () => given({ start: start.value, stop: stop.value, cancel: cancel.value, within: within.value, outcome: outcome.value });
  const breakdown = breakdownCard(bench, catalog, clock);

  const refresh = () => {
    /** @type {Promise<Measure>} */
    const measure = json(bench.urlOf("measure", { ...clock(), every: catalog.hasTimes ? every.value : "" }));
    figures.show(async () => figuresOf(await measure, bench, clock()));
    spread.show(() => measure.then((answer) => [spreadOf(answer, bench, clock())], () => []));
    trend.show(() => measure.then((answer) => trendOf(answer, bench), () => []));
    breakdown.refresh();
  };
  const change = () => {
    bench.ask({ start: "", stop: "", cancel: "", within: "", outcome: "", ...clock(), every: every.value });
    refresh();
  };
  return {
    refresh,
    content: [
      html("section", { class: "card" },
        html("form", { class: "question", "aria-label": "The question", change, submit: (event) => event.preventDefault() },
          ...(catalog.hasTimes ? [field("From", start), field("To", stop), within.root, field("Called off by", cancel)] : []),
          field("Outcome to count", outcome)),
        figures.root),
      catalog.hasTimes && html("div", { class: "halves" },
        html("section", { class: "card", id: "spread" }, html("div", { class: "row" }, html("h2", {}, "How long it takes")), spread.root),
        html("section", { class: "card", id: "trend" },
          html("div", { class: "row" }, html("h2", {}, "Over time"), html("label", { class: "inline", change }, "Each", every)),
          trend.root)),
      ...breakdown.content,
    ],
  };
}

/**
 * @param {Measure} measure
 * @param {Workbench} bench
 * @param {Record<string, string>} clock
 * @returns {Child[]}
 */
function figuresOf(measure, bench, clock) {
  const { cases, started = 0, early = 0, timed = 0, seconds, within, late = 0, cancelled = 0, overdue = 0, outcome, warnings = [] } = measure;
  /** @type {(value: number) => string} */
  const time = (value) => duration(value, measure.workingHours);
  const unstopped = started - early - timed - cancelled;
  const others = [
    cases > started && `${whole(cases - started)} without ${alternatives(clock.start ?? "time")}`,
    early > 0 && `${whole(early)} with ${alternatives(clock.stop ?? "their end")} first`,
    cancelled > 0 && `${whole(cancelled)} called off`,
    unstopped > 0 && `${whole(unstopped)} not yet at ${alternatives(clock.stop ?? "an end")}${overdue > 0 ? `, ${whole(overdue)} of them past the limit` : ""}`,
  ].filter(Boolean);
  const lateFilter = given({ start: clock.start, stop: clock.stop, "longer-than": clock.within });
  return [
    ...warnings.map((warning) => html("p", { class: "notice" }, warning)),
    tiles([
      ["Cases timed", whole(timed), `of ${whole(cases)}`],
      ...(seconds ? /** @type {[string, string][]} */ ([["Median", time(seconds.median)], ["Mean", time(seconds.mean)], ["9 in 10 within", time(seconds.p90)]]) : []),
      within !== undefined && timed > 0 && [`Within ${spacedTime(clock.within)}`, percent(within / timed), `${whole(within)} of those timed`],
      within !== undefined && timed > 0 && ["Late", percent(late / timed), counted(late, "case")],
      outcome !== undefined && [`With ${alternatives(clock.outcome)}`, percent(outcome / cases), counted(outcome, "case")],
    ]),
    (others.length > 0 || measure.workingHours) && html("p", { class: "soft", id: "untimed" },
      measure.workingHours && "Only working hours count. ", others.length > 0 && `Not timed: ${others.join("; ")}.`),
    within !== undefined && html("div", { class: "buttons" },
      late > 0 && html("button", { type: "button", class: "link", click: () => bench.addFilter(lateFilter, "process") }, "Show the late cases on the map"),
      late > 0 && html("button", { type: "button", class: "link", click: () => bench.addFilter(lateFilter, "compare") }, "What sets the late cases apart?"),
      clock.stop && html("button", { type: "button", class: "link", click: (event) => copyDeadline(/** @type {HTMLElement} */ (event.target), bench, clock) }, "Copy as a deadline")),
  ];
}

/**
 * The settings are shown too, since a page that is not served over HTTPS has no clipboard.
 * @param {HTMLElement} button
 * @param {Workbench} bench
 * @param {Record<string, string>} clock
 */
async function copyDeadline(button, bench, { start, stop, cancel, within }) {
  const lists = Object.entries(given({ start, stop, cancel })).map(([name, list]) => [name, fromList(list)]);
  const deadline = { name: `${alternatives(stop)} within ${spacedTime(within)}`, ...Object.fromEntries(lists), within };
  const { hours, holidays, "time-zone": zone } = bench.run.options;
  const text = JSON.stringify({ ...given({ "time-zone": zone, hours, holidays }), deadlines: [deadline] });
  const copied = await navigator.clipboard?.writeText(text).then(() => true, () => false);
  document.getElementById("deadline-settings")?.remove();
  button.parentElement?.after(html("div", { id: "deadline-settings", role: "status" },
    html("p", { class: "soft" }, `${copied ? "Copied. Put" : "Copy"} this in a settings file, or in the folder's gaspd.json.${bench.filters.length ? " A deadline counts all cases, whatever is filtered here." : ""}`),
    html("pre", { class: "settings" }, text),
    html("button", { type: "button", class: "link", click: () => bench.rerun({ deadlines: JSON.stringify([deadline]) }, []) }, "Try it in a new run")));
}

/**
 * @param {Measure} measure
 * @param {Workbench} bench
 * @param {Record<string, string>} clock
 * @returns {Child}
 */
function spreadOf({ histogram = [], timed = 0, limitSeconds = Infinity, workingHours }, bench, { start, stop }) {
  /** @type {(bin: { from: number, to: number }) => boolean} */
  const isTail = ({ from, to }) => to - from > histogram[0].to;
  return !timed ? html("p", { class: "soft" }, "No case was timed.") : columnChart(histogram.map(({ from, to, cases }) => ({
    value: cases,
    words: `${duration(from, workingHours)} to ${duration(to, workingHours)}: ${counted(cases, "case")}, ${percent(cases / timed)}`,
    tick: shortDuration(from, workingHours),
    tone: from >= limitSeconds ? "late" : to > limitSeconds || isTail({ from, to }) ? "muted" : undefined,
    choose: cases ? () => bench.addFilter(given({ start, stop, "longer-than": from ? exactTime(from) : "", "shorter-than": exactTime(to) })) : undefined,
  })), { ticks: innerWidth < 600 ? 5 : 9, end: histogram.some(isTail) ? "longer" : undefined });

  // A day would be read as a working day where there are working hours.
  /** @type {(seconds: number) => string} */
  function exactTime(seconds) {
    const [sign, length] = /** @type {[string, number][]} */ ([["d", 86400], ["h", 3600], ["min", 60]])
      .slice(workingHours ? 1 : 0).find(([, unit]) => seconds % unit === 0) ?? ["s", 1];
    return seconds / length + sign;
  }
}

/**
 * @param {Measure} measure
 * @param {Workbench} bench
 * @returns {Child[]}
 */
function trendOf(measure, bench) {
  const rows = (measure.rows ?? []).filter(({ value }) => value !== null);
  /** @type {(row: MeasureRow) => (() => void) | undefined} */
  const chooser = (row) => (row.cases ? bench.chooser(row.filter) : undefined);
  const medians = columnChart(rows.map((row) => ({
    value: row.seconds?.median ?? 0,
    words: `${row.value}: ${row.seconds ? `median ${duration(row.seconds.median, measure.workingHours)}, over ${counted(row.timed ?? 0, "case")}` : "no case timed"}`,
    tick: row.value ?? "",
    choose: chooser(row),
  })), { ticks: 4 });
  return !measure.timed ? [] : keeping(measure).known
    ? [html("div", { class: "two-charts" }, html("h3", {}, "Median"), medians, html("h3", {}, "Share within the limit"), keptChart(rows.map((row) => ({ ...row, overdue: 0 })), chooser))]
    : [medians];
}
