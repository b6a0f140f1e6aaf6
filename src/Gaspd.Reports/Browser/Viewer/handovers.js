import { Answer } from "./answer.js";
import { json } from "./api.js";
import { Camera } from "./camera.js";
import { fill, html } from "./dom.js";
import { menu } from "./fields.js";
import { sortableTable } from "./table.js";
import { duration } from "./units.js";
import { counted, whole } from "./wording.js";

/** @import { Catalog } from "./answers.js" */
/** @import { Child } from "./dom.js" */
/** @import { View, Workbench } from "./workbench.js" */
/** @typedef {{ from: string, to: string, count: number, medianSeconds?: number }} Handover */
/** @typedef {{ svg: string, timesSvg?: string, cases: number, total: number, handovers: Handover[] }} HandoverSheet */

/**
 * Who passes work to whom: a map whose boxes are the values of an attribute.
 * @param {Workbench} bench
 * @param {Catalog} catalog
 * @returns {View}
 */
export function handoversView(bench, { attributes }) {
  const changing = attributes.filter(({ kind, ofCase, isResource }) => isResource || (!ofCase && kind === "text"));
  if (!changing.length) {
    return { refresh: () => undefined, content: [html("p", { class: "card" }, "No attribute of this log says who did each event, so there are no handovers to show.")] };
  }
  // Teams make a clearer first map than their people do.
  const [usual] = changing.filter(({ isResource, distinct }) => isResource && Number(distinct) > 1).sort((a, b) => Number(a.distinct) - Number(b.distinct));
  const by = menu(changing.map(({ name }) => [name, name]), bench.question.between || usual?.name, { id: "between" });
  const show = menu([["svg", "Counts"], ["timesSvg", "Times"]], "", { id: "handover-measure" });
  const answer = new Answer();
  const refresh = () => answer.show(async (signal) => {
    /** @type {HandoverSheet} */
    const sheet = await json(bench.urlOf("handovers", { by: by.value }), { signal });
    show.disabled = !sheet.timesSvg;
    return [html("div", { class: "beside" }, pictureOf((show.value === "timesSvg" && sheet.timesSvg) || sheet.svg), tableOf(sheet, bench.working))];
  });
  const change = () => {
    bench.ask({ between: by.value });
    refresh();
  };
  return {
    refresh,
    content: [html("section", { class: "card", id: "handovers" },
      html("div", { class: "row", change }, html("h2", {}, "Who hands work to whom"), html("label", { class: "inline" }, "Between", by), html("label", { class: "inline" }, "Show", show)),
      answer.root,
      html("p", { class: "soft" }, "A box counts turns. A turn lasts until someone else works on the case."))],
  };
}

/**
 * @param {string} source
 * @returns {HTMLElement}
 */
function pictureOf(source) {
  const frame = html("div", { class: "picture", tabindex: 0, role: "group", "aria-label": "Map of handovers. Arrow keys pan, plus and minus zoom, and 0 fits." });
  const picture = /** @type {SVGSVGElement} */ (new DOMParser().parseFromString(source, "image/svg+xml").querySelector("svg"));
  const camera = new Camera(frame, () => undefined);
  fill(frame, picture);
  camera.show(picture, { x: 0, y: 0 }, false);
  camera.fit();
  return frame;
}

/**
 * @param {HandoverSheet} sheet
 * @param {boolean} working
 * @returns {Child}
 */
function tableOf({ cases, total, handovers }, working) {
  return html("div", {},
    html("p", {}, html("b", {}, counted(total, "handover")), ` in ${counted(cases, "case")}.${total ? " The most frequent:" : ""}`),
    total > 0 && sortableTable([
      { title: "From → to", value: ({ from, to }) => `${from} ${to}`, show: ({ from, to }) => `${from} → ${to}` },
      { title: "Count", value: ({ count }) => count, show: ({ count }) => whole(count), bar: "largest" },
      { title: "Median wait", value: ({ medianSeconds }) => medianSeconds, show: ({ medianSeconds }) => medianSeconds !== undefined && duration(medianSeconds, working) },
    ], handovers));
}
