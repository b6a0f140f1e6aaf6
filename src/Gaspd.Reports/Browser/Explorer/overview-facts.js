import { html } from "./dom.js";
import { figures } from "./facts.js";
import { bits, counted, percent, whole } from "./wording.js";

/** @import { Child } from "./dom.js" */
/** @import { Front, Model, Sheet, View } from "./explorer.js" */

// A smaller lead than this on the held-out cases is no reason to prefer one map to another.
const LEAST_GAIN = 0.005;

/**
 * What stands beside an overview map: its figures, what it leaves out, and the text below the plot.
 * @param {Sheet} sheet
 * @param {Front} front
 * @param {Model} model
 * @param {View} view
 * @returns {Child[]}
 */
export function overviewFactsOf(sheet, front, model, view) {
  const { events, eventsShown, stepsShown, hidden, hiddenActivities } = sheet.log;
  const other = (view === "sliders" ? front.models : front.baseline)
    .filter((rival) => rival.size <= model.size)
    .sort((a, b) => a.relevance - b.relevance)[0];
  const against = other ? `, against ${bits(other.relevance)} with the best map ${view === "sliders" ? "found" : "from activity and path sliders"} within this size` : "";
  return [
    figures({ "Events in boxes": percent(events ? eventsShown / events : 1), "Steps shown": percent(stepsShown / (events + sheet.log.cases)), "Nodes + arcs": `${sheet.nodes} + ${sheet.arcs}` }),
    hiddenActivities > 0 && html("section", { id: "hidden-activities" },
      html("h2", {}, `${counted(hiddenActivities, "activity", "activities")} not on this map`, html("small", { class: "soft" }, "events")),
      html("p", { class: "soft" }, "An arc leads to the next activity that is shown."),
      html("ol", { class: "ranking" }, ...hidden.map(({ name, count }) => html("li", {}, html("span", {}, name), html("b", {}, whole(count)))))),
    html("p", { id: "meaning" }, `With this map's help, a case takes ${bits(model.relevance)} bits to write down step by step${against}. `
      + "This stepwise relevance is our own measure, not the GASPD paper's."),
    model.holdout && html("p", { id: "held-out" },
      `It was learned from ${counted(sheet.cases, "case")}. On those held out, its stepwise relevance is ${bits(model.holdout.relevance)} bits.`),
    view !== "sliders" && lostGain(front, model, other),
  ];
}

/**
 * Says so if the search beats the sliders on the cases that it learned from, but not on the rest.
 * @param {Front} front
 * @param {Model} model
 * @param {Model | undefined} slider The best within the model's size.
 * @returns {Child}
 */
function lostGain({ scores }, model, slider) {
  /** @type {(ours: number | undefined, theirs: number | undefined) => number} */
  const gain = (ours, theirs) => (ours === undefined || !theirs ? NaN : 1 - ours / theirs);
  /** @type {(learned: number, heldOut: number) => boolean} */
  const isGone = (learned, heldOut) => learned > 1e-9 && heldOut < Math.min(LEAST_GAIN, learned / 2);
  const here = isGone(gain(model.relevance, slider?.relevance), gain(model.holdout?.relevance, slider?.holdout?.relevance));
  const overall = isGone(gain(scores.front, scores.baseline), gain(scores.holdout?.front, scores.holdout?.baseline));
  return (here || overall) && html("p", { id: "gain-gone", class: "notice" },
    `On the held-out cases, ${overall ? "the gain over the sliders, taken over all sizes," : "this map's gain over the sliders"} is gone. `
    + "What the search added may be chance, and the slider map will do as well.");
}
