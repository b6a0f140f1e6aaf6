import { Answer } from "./answer.js";
import { json } from "./api.js";
import { html } from "./dom.js";
import { menu } from "./fields.js";
import { alternatives, spacedTime } from "./filter-words.js";
import { sortableTable } from "./table.js";
import { duration } from "./units.js";
import { percent, whole } from "./wording.js";

/** @import { Catalog } from "./answers.js" */
/** @import { Measure, MeasureRow } from "./clock-charts.js" */
/** @import { Option } from "./fields.js" */
/** @import { Heading } from "./table.js" */
/** @import { View, Workbench } from "./workbench.js" */

// An attribute with more values than this makes a poor first table.
const FEW_VALUES = 30;

/** @type {Option[]} An option's value is the query that asks for it. */
const PERIOD_OPTIONS = ["week", "month", "quarter", "year"].map((period) => [`every=${period}`, `The ${period} of the start`]);

/**
 * A question's answer for each value of an attribute, or for each period.
 * @param {Workbench} bench
 * @param {Catalog} catalog
 * @param {() => Record<string, string>} clock
 * @returns {View}
 */
export function breakdownCard(bench, { attributes, activities, hasTimes }, clock) {
  const telling = attributes.filter(({ kind, distinct }) => kind === "text" && distinct !== null && distinct > 1 && distinct <= FEW_VALUES);
  const usual = telling.find(({ ofCase }) => ofCase) ?? telling[0];
  const by = menu(
    [...attributes.map(({ name }) => /** @type {Option} */ ([`by=${name}`, name])), ...(hasTimes ? PERIOD_OPTIONS : [])],
    bench.question.rows || (usual ? `by=${usual.name}` : hasTimes ? "every=month" : ""),
    { id: "by" });
  const at = menu([["", "its first event with a value"], ...activities.map(({ name }) => /** @type {Option} */ ([name, name]))], bench.question.at, { id: "at" });
  const [atField, table] = [html("label", { class: "inline" }, "At", at), new Answer()];
  const refresh = () => {
    const [, option = "by", name = ""] = /^(by|every)=(.*)$/s.exec(by.value) ?? [];
    atField.hidden = option !== "by" || attributes.some((attribute) => attribute.name === name && attribute.ofCase);
    table.show(async (signal) => {
      /** @type {Measure | false} */
      const measure = name !== "" && (await json(bench.urlOf("measure", { ...clock(), [option]: name, at: atField.hidden ? "" : at.value }), { signal }));
      return [measure && sortableTable(headingsOf(measure, bench, option === "by" ? name : "Period", clock()), measure.rows ?? [])];
    });
  };
  const change = () => {
    bench.ask({ rows: by.value, at: at.value });
    refresh();
  };
  return {
    refresh,
    content: [by.options.length > 0 && html("section", { class: "card", id: "breakdown" },
      html("div", { class: "row", change }, html("h2", {}, "For whom"), html("label", { class: "inline" }, "Break down by", by), atField),
      table.root)],
  };
}

/**
 * @param {Measure} measure
 * @param {Workbench} bench
 * @param {string} title
 * @param {Record<string, string>} clock
 * @returns {Heading<MeasureRow>[]}
 */
function headingsOf(measure, bench, title, clock) {
  /** @type {(words: string, value: (row: MeasureRow) => number | undefined, format: (value: number) => string, more?: Partial<Heading<MeasureRow>>) => Heading<MeasureRow>} */
  const figure = (words, value, format, more) =>
    ({ title: words, value, show: (row) => value(row) !== undefined && format(Number(value(row))), bar: "largest", ...more });
  /** @type {(seconds: number) => string} */
  const time = (seconds) => duration(seconds, measure.workingHours);
  /** @type {(Heading<MeasureRow> | false)[]} */
  const headings = [
    {
      title,
      value: (row) => row.from ?? row.value ?? undefined,
      show: ({ value, filter, otherValues }) => {
        const [name, click] = [otherValues ? `${whole(otherValues)} other values` : value, bench.chooser(filter)];
        return click
          ? html("button", { type: "button", class: "link", title: "Keep only these cases", click }, name ?? "No value")
          : html("span", { class: value === null || otherValues ? "soft" : "" }, name ?? "No value");
      },
    },
    figure("Cases", (row) => row.cases, whole, { tone: "muted" }),
    Boolean(measure.timed) && measure.timed !== measure.cases && figure("Timed", (row) => row.timed, whole, { tone: "muted" }),
    Boolean(measure.timed) && figure("Median", (row) => row.seconds?.median, time),
    Boolean(measure.timed) && figure("9 in 10 within", (row) => row.seconds?.p90, time),
    measure.late !== undefined
      && figure(`Later than ${spacedTime(clock.within)}`, (row) => (row.timed ? Number(row.late) / row.timed : undefined), percent, { bar: "share", tone: "late" }),
    measure.outcome !== undefined
      && figure(`With ${alternatives(clock.outcome)}`, (row) => (row.cases ? Number(row.outcome) / row.cases : undefined), percent, { bar: "share" }),
  ];
  return headings.filter((heading) => heading !== false);
}
