/** @import { Front, Model, Score, View } from "./explorer.js" */
/** @typedef {"overview" | "strict"} Kind How a map counts. A grouped map counts as an overview map does. */
/** @typedef {{ stepwiseRelevance: number, stepCoverage: number }} StepwiseScore */
/** @typedef {StepwiseScore & { size: number, holdout?: StepwiseScore }} OverviewModel */
/** @typedef {{ round?: number, recommended: number, scores: Front["scores"], models: OverviewModel[], baseline: OverviewModel[] }} OverviewFront */

/** @type {View[]} */
export const VIEWS = ["grouped", "overview", "sliders", "model", "dfg", "dfvm"];

/** The words for each front's parts, and the view of its own models and of its baseline. */
export const KINDS = /** @type {const} */ ({
  overview: { view: "overview", baselineView: "sliders", baseline: "Sliders", start: "recommended", axis: "Stepwise bits per case" },
  strict: { view: "model", baselineView: "dfvm", baseline: "DFvM", start: "the knee", axis: "Bits per case" },
});

/** @type {(view: View) => Kind} */
export const kindOf = (view) => (view === "grouped" || view === "overview" || view === "sliders" ? "overview" : "strict");

/** @type {(view: View) => boolean} */
export const isBaseline = (view) => view === "sliders" || view === "dfvm";

/** @type {(score: StepwiseScore) => Score} */
const asScore = (score) => ({ relevance: score.stepwiseRelevance, coverage: score.stepCoverage });

/**
 * Gives the overview front the shape of the strict one, so that one slider and one plot serve both.
 * @param {OverviewFront} overview
 * @returns {Front}
 */
export function asFront({ round, recommended, scores, models, baseline }) {
  /** @type {(model: OverviewModel) => Model} */
  const asModel = (model) => ({ size: model.size, ...asScore(model), holdout: model.holdout && asScore(model.holdout) });
  return { generation: round, knee: recommended, scores, models: models.map(asModel), baseline: baseline.map(asModel) };
}
