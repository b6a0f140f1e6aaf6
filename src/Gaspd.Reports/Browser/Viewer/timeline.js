import { html } from "./dom.js";
import { calendarTime, duration } from "./units.js";
import { counted } from "./wording.js";

/** @import { Case, CaseEvent } from "./answers.js" */
/** @import { Child } from "./dom.js" */

/** @type {(event: CaseEvent) => number[]} Its start and its end, in milliseconds. Both are NaN if it has no time. */
const instantsOf = ({ start, end }) => [Date.parse(start ?? end ?? ""), Date.parse(end ?? start ?? "")];

/**
 * @param {CaseEvent[]} events
 * @returns {{ from: number, length: number }}
 */
export function extentOf(events) {
  const instants = events.flatMap(instantsOf).filter(Number.isFinite);
  return { from: Math.min(...instants), length: Math.max(...instants) - Math.min(...instants) };
}

/**
 * Events as marks on a line. Work with a start and an end is a bar.
 * @param {CaseEvent[]} events
 * @param {{ from: number, length: number }} extent What the line stands for.
 * @returns {HTMLElement}
 */
export function timeline(events, { from, length }) {
  /** @type {(mark: HTMLElement, start: number, end: number) => Child} */
  const placed = (mark, start, end) => {
    Object.assign(mark.style, { left: `${(100 * (start - from)) / (length || 1)}%`, width: `${(100 * (end - start)) / (length || 1)}%` });
    return Number.isFinite(start) && mark;
  };
  const own = extentOf(events);
  return html("span", { class: "timeline" },
    events.length > 1 && placed(html("i", { class: "span" }), own.from, own.from + own.length),
    ...events.map((event) => placed(html("i", { title: event.activity }), instantsOf(event)[0], instantsOf(event)[1])));
}

/**
 * A case's row, which opens to its events.
 * @param {Case} one
 * @param {Child[]} cells
 * @returns {HTMLElement}
 */
export function caseRow({ events, eventCount }, cells) {
  const details = html("details", {}, html("summary", { class: "case" }, ...cells));
  details.addEventListener("toggle", () => details.append(html("div", {},
    eventTable(events),
    eventCount > events.length && html("p", { class: "soft" }, `And ${counted(eventCount - events.length, "later event")}.`))), { once: true });
  return html("li", {}, details);
}

/**
 * @param {CaseEvent[]} events
 * @returns {HTMLElement}
 */
function eventTable(events) {
  const extent = extentOf(events);
  const hasWork = events.some(({ start, end }) => start && end && start !== end);
  /** @type {(milliseconds: number) => Child} */
  const time = (milliseconds) => Number.isFinite(milliseconds) && duration(Math.max(milliseconds, 0) / 1000);
  const titles = ["Activity", "Time", "Since the one before", ...(hasWork ? ["Start to end"] : []), ""];
  return html("div", { class: "table" }, html("table", { class: "events" },
    html("thead", {}, html("tr", {}, ...titles.map((title) => html("th", { scope: "col" }, title)))),
    html("tbody", {}, ...events.map((event, index) => {
      const [start, end] = instantsOf(event);
      return html("tr", {},
        html("td", {}, event.activity),
        html("td", {}, calendarTime(event.start ?? event.end)),
        html("td", {}, index > 0 && time(start - instantsOf(events[index - 1])[1])),
        hasWork && html("td", {}, event.end ? end > start && time(end - start) : event.start && "not ended"),
        html("td", {}, timeline([event], extent)));
    }))));
}
