import { html, svg } from "./dom.js";
import { counted, percent } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Sheet } from "./explorer.js" */
/** @import { ArcFacts } from "./selection.js" */

/**
 * @typedef {object} Durations
 * @property {string} median
 * @property {string} unit
 * @property {number} width Of each bar, in that unit.
 * @property {number[]} bars Cases, from 0 upwards.
 * @property {number} longer The cases beyond the last bar.
 */

const WAITS_SHOWN = 5;
const CHART = { width: 300, top: 16, bottom: 86, side: 8 };

/**
 * What stands beside the time view.
 * @param {Sheet} sheet
 * @param {(arc: ArcFacts) => void} select
 * @returns {Child[]}
 */
export function timeFactsOf({ nodeFacts, arcFacts, log }, select) {
  const waits = arcFacts.flatMap((arc) => (arc.wait && arc.wait.seconds > 0 ? [{ arc, ...arc.wait }] : [])).sort((a, b) => b.seconds - a.seconds);
  const all = waits.reduce((sum, wait) => sum + wait.seconds, 0);
  return [
    html("h2", {}, "The costliest waits on this map"),
    !waits.length && html("p", { class: "soft" }, "No arc of this map has any waiting."),
    html("ol", { id: "waits" }, ...waits.slice(0, WAITS_SHOWN).map(({ arc, seconds, median, mean, total }) => html("li", {},
      html("button", { type: "button", class: "link", click: () => select(arc) }, `${nodeFacts[arc.from].name} → ${nodeFacts[arc.to].name}`),
      html("p", {}, html("b", {}, percent(seconds / all)), ` of the waiting: ${total} over ${counted(arc.count, "step")}. Mean ${mean}, median ${median}.`)))),
    log.durations && histogramOf(log.durations),
  ];
}

/**
 * @param {Durations} durations
 * @returns {HTMLElement}
 */
function histogramOf({ median, unit, width, bars, longer }) {
  const counts = longer ? [...bars, longer] : bars;
  const [most, pitch] = [Math.max(...counts), (CHART.width - 2 * CHART.side) / counts.length];
  /** @type {(index: number) => string} */
  const edge = (index) => String(Number((index * width).toPrecision(12)));
  const words = counts.map((count, index) =>
    `${index < bars.length ? `${edge(index)} to ${edge(index + 1)} ${unit}` : `${edge(index)} ${unit} or more`}: ${counted(count, "case")}`);
  const marks = counts.map((count, index) => {
    const height = count && Math.max(((CHART.bottom - CHART.top) * count) / most, 1);
    const x = CHART.side + index * pitch;
    return svg("g", {},
      svg("rect", { class: index < bars.length ? "bar" : "bar longer", x: x + 0.5, y: CHART.bottom - height, width: pitch - 1, height }, svg("title", {}, words[index])),
      index === counts.indexOf(most) && svg("text", { x, y: CHART.top - 4 }, counted(most, "case")),
      index < bars.length
        ? index % Math.ceil(counts.length / 7) === 0 && svg("text", { x, y: CHART.bottom + 14, "text-anchor": "middle" }, edge(index))
        : svg("text", { x: CHART.width, y: CHART.bottom - height - 4, "text-anchor": "end" }, count === most ? "" : "longer"));
  });
  return html("div", { id: "durations" },
    html("h2", {}, `How long a case takes, in ${unit}`),
    html("p", { class: "soft" }, `Half of ${counted(counts.reduce((sum, count) => sum + count), "case")} take at most ${median}.`),
    svg("svg", { viewBox: `0 0 ${CHART.width} ${CHART.bottom + 18}`, role: "img", "aria-label": words.join("; ") }, ...marks));
}
