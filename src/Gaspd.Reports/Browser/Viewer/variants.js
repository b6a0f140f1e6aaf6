import { Answer } from "./answer.js";
import { meter } from "./charts.js";
import { html } from "./dom.js";
import { traceOf } from "./facts.js";
import { pagedList } from "./paging.js";
import { duration } from "./units.js";
import { counted, percent, whole } from "./wording.js";

/** @import { VariantPage } from "./answers.js" */
/** @import { View, Workbench } from "./workbench.js" */

const STEPS_IN_A_ROW = 20;

/**
 * Every path that the chosen cases take, most frequent first.
 * @param {Workbench} bench
 * @returns {View}
 */
export function variantsView(bench) {
  const answer = new Answer(html("section", { class: "card answer", id: "variants" }));
  let most = 1;

  /** @type {(page: VariantPage, skipped: number) => HTMLElement[]} */
  const itemsOf = (page, skipped) => page.variants.map(({ trace, cases, medianSeconds, filter }, index) => {
    most = skipped + index ? most : cases;
    const click = bench.chooser(filter);
    return html("li", { class: "variant" },
      html("div", { class: "measured" }, html("span", {}, html("b", {}, whole(cases)), html("span", { class: "soft" }, ` ${percent(cases / page.cases)}`)), meter(cases / most)),
      html("span", {}, medianSeconds !== null && duration(medianSeconds, bench.working)),
      traceOf({ trace, count: cases }, STEPS_IN_A_ROW),
      click && html("button", { type: "button", class: "link", click }, "Only these"));
  });
  return {
    content: [answer.root],
    refresh: () => answer.show(async (signal) => {
      const { first, list, more } = await pagedList((paging) => bench.urlOf("variants", paging), itemsOf, signal);
      list.prepend(html("li", { class: "variant captions", "aria-hidden": "true" }, html("span", {}, "Cases"), html("span", {}, "Median time")));
      return [html("h2", {}, `${counted(first.total, "variant")} among ${counted(first.cases, "case")}`), list, more];
    }),
  };
}
