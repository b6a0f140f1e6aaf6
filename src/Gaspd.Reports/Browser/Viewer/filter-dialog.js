import { Answer } from "./answer.js";
import { json } from "./api.js";
import { fill, html } from "./dom.js";
import { field, given, input, menu, timeField } from "./fields.js";
import { NATURAL_ORDER } from "./table.js";
import { toList } from "./units.js";
import { counted } from "./wording.js";

/** @import { Attribute, Catalog } from "./answers.js" */
/** @import { Measure } from "./clock-charts.js" */
/** @import { Child } from "./dom.js" */
/** @import { Option } from "./fields.js" */
/** @import { Filter } from "./filter-words.js" */
/** @import { Workbench } from "./workbench.js" */
/** @typedef {{ fields: Child[], read: () => Filter }} FilterForm An empty filter is one that is not filled in yet. */

/** @type {(catalog: Catalog) => Option[]} */
export const activityOptions = ({ activities }) => activities.map(({ name }) => name).sort(NATURAL_ORDER.compare).map((name) => [toList([name]), name]);

/** @type {Record<string, (catalog: Catalog) => FilterForm>} */
const FORMS = { Attribute: attributeForm, Activity: activityForm, Sequence: sequenceForm, Period: periodForm, Duration: durationForm };

/**
 * Asks for one more filter, and says how many cases it would keep before it is applied.
 * @param {Workbench} bench
 * @param {Catalog} catalog
 */
export function askForFilter(bench, catalog) {
  const kinds = Object.keys(FORMS).filter((kind) => kind !== "Attribute" || catalog.attributes.length);
  const [fields, preview] = [html("div", { class: "filter-fields" }), new Answer(html("div", { id: "filter-preview", role: "status" }))];
  const apply = /** @type {HTMLButtonElement} */ (html("button", { class: "primary" }, "Apply"));
  let form = FORMS[kinds[0]](catalog);
  const update = () => {
    const filter = form.read();
    apply.disabled = !Object.keys(filter).length;
    preview.show(async (signal) => {
      /** @type {Measure | false} */
      const kept = !apply.disabled && (await json(bench.urlOf("measure", {}, [...bench.filters, filter]), { signal }));
      return [kept && `Keeps ${counted(kept.cases, "case")}`];
    });
  };
  const dialog = /** @type {HTMLDialogElement} */ (html("dialog", { id: "filter-dialog", "aria-label": "Add a filter", close: () => dialog.remove() },
    html("form", { method: "dialog", input: update, submit: () => bench.addFilter(form.read()) },
      html("h2", {}, "Keep only some cases"),
      html("div", { class: "segments", role: "radiogroup", "aria-label": "Filter by" }, ...kinds.map((kind, index) => html("label", {},
        input({ type: "radio", name: "kind", ...(index ? {} : { checked: "" }), input: () => fill(fields, ...(form = FORMS[kind](catalog)).fields) }),
        html("span", {}, kind)))),
      fields,
      html("div", { class: "dialog-actions" }, preview.root, html("button", { type: "button", click: () => dialog.close() }, "Cancel"), apply))));
  fill(fields, ...form.fields);
  document.getElementsByTagName("main")[0].append(dialog);
  dialog.showModal();
  update();
}

/** @type {(catalog: Catalog) => FilterForm} */
function activityForm(catalog) {
  const how = menu([["with", "have"], ["without", "do not have"], ["starts-with", "start with"], ["ends-with", "end with"]]);
  const activity = menu(activityOptions(catalog));
  return { fields: [field("Cases that", how), field("The activity", activity)], read: () => ({ [how.value]: activity.value }) };
}

/** @type {(catalog: Catalog) => FilterForm} */
function sequenceForm(catalog) {
  const options = activityOptions(catalog);
  const [first, second] = [menu(options), menu(options, options[1]?.[0])];
  const how = menu([["sequence", "some time later"], ["step", "directly"]]);
  return {
    fields: [field("Cases in which", first), field("Is followed", how), field("By", second)],
    read: () => ({ [how.value]: `${first.value},${second.value}` }),
  };
}

/** @type {() => FilterForm} */
function periodForm() {
  const [how, from, until] = [menu([["", "start"], ["active-", "are under way"]]), input({ type: "date" }), input({ type: "date" })];
  return {
    fields: [field("Cases that", how), field("On or after", from), field("Before", until)],
    read: () => given({ [`${how.value}from`]: from.value, [`${how.value}until`]: until.value }),
  };
}

/** @type {() => FilterForm} */
function durationForm() {
  const [longer, shorter] = [timeField("Cases longer than", "", "d"), timeField("Shorter than", "", "d")];
  return { fields: [longer.root, shorter.root], read: () => given({ "longer-than": longer.value, "shorter-than": shorter.value }) };
}

/** @type {(catalog: Catalog) => FilterForm} */
function attributeForm({ attributes }) {
  const values = html("div", { class: "filter-fields" });
  const pick = () => {
    const attribute = attributes[name.selectedIndex];
    const form = attribute.kind === "number" || attribute.kind === "date" ? rangeForm(attribute) : valuesForm(attribute);
    fill(values, ...form.fields);
    return form;
  };
  const name = menu(attributes.map((attribute) => [attribute.name, attribute.name]), attributes.find(({ ofCase }) => ofCase)?.name, { input: () => void (chosen = pick()) });
  let chosen = pick();
  return { fields: [field("Cases by their", name), values], read: () => chosen.read() };
}

/** @type {(attribute: Attribute) => FilterForm} */
function rangeForm({ name, kind, min = "", max = "" }) {
  const [least, most] = [min, max].map((placeholder) => input({ type: kind, step: "any", placeholder }));
  return {
    fields: [field("At least", least), field("At most", most)],
    read: () => given({ where: toList([least.value && `${name}>=${least.value}`, most.value && `${name}<=${most.value}`].filter(Boolean)) }),
  };
}

/** @type {(attribute: Attribute) => FilterForm} */
function valuesForm({ name, values, distinct }) {
  const how = menu([["=", "is one of these"], ["!=", "is none of these"]]);
  const boxes = values.map(() => input({ type: "checkbox" }));
  const part = input({ type: "search", input: () => boxes.forEach((box) => (box.checked = false)) });
  const list = html("div", { class: "values", input: () => void (part.value = "") }, ...values.map(({ value }, index) =>
    html("label", { class: "check" }, boxes[index], html("span", {}, value))));
  return {
    fields: [
      field("Value", how),
      list,
      field(distinct === values.length ? "Or any value that contains" : "These are the most frequent. Or any value that contains", part),
    ],
    read: () => given({
      where: toList(part.value ? [`${name}~${part.value}`] : values.filter((_, index) => boxes[index].checked).map(({ value }) => name + how.value + value)),
    }),
  };
}
