import { deadlineFigures, deadlineWords } from "./clock-charts.js";
import { byId, fill, html, rememberInUrl } from "./dom.js";
import { Explorer } from "./explorer.js";
import { asFront } from "./fronts.js";
import { showNotices } from "./notices.js";
import { calendarTime } from "./units.js";
import { countsOf } from "./wording.js";

/** @import { Deadline } from "./clock-charts.js" */
/** @import { Choice, Front, Sheet } from "./explorer.js" */
/** @import { OverviewFront } from "./fronts.js" */
/** @import { Changes, ReadingNotes } from "./notices.js" */
/** @import { Summary } from "./summary.js" */
/** @import { LogCounts } from "./wording.js" */

/** @type {Front & { log: LogCounts & { reading: ReadingNotes }, overview?: OverviewFront, grouped?: OverviewFront, summary: Summary, changes?: Changes, deadlines?: { asOf: string, deadlines: Deadline[] }, sheets: Record<string, string>, variants: string }} */
const report = JSON.parse(byId("data").textContent ?? "");

/** @type {(base64: string) => Promise<any>} */
const inflate = (base64) =>
  new Response(new Blob([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))]).stream().pipeThrough(new DecompressionStream("gzip"))).json();

// All sheets share one table of variants.
const sharedVariants = inflate(report.variants);

/**
 * A model that is its own DFG, or is the slider map of its size, has one sheet for both.
 * @param {Choice} choice
 * @returns {Promise<Sheet>}
 */
async function unpack({ view, size }) {
  const packed = report.sheets[`${view}/${size}`] || report.sheets[`${view === "sliders" || view === "grouped" ? "overview" : "model"}/${size}`];
  const sheet = await inflate(packed);
  return { ...sheet, log: { ...sheet.log, ...report.summary }, variants: await sharedVariants };
}

const overviewFront = report.overview && asFront(report.overview);
const groupedFront = report.grouped && asFront(report.grouped);
for (const [view, models] of Object.entries({ model: report.models, dfvm: report.baseline, overview: overviewFront?.models, grouped: groupedFront?.models, sliders: [overviewFront, groupedFront].flatMap((front) => front?.baseline ?? []) })) {
  models?.forEach((model) => (model.omitted = !(`${view}/${model.size}` in report.sheets)));
}
const allModels = [...report.models, ...(overviewFront?.models ?? []), ...(groupedFront?.models ?? [])];
const drawn = allModels.filter((model) => !model.omitted).length;
byId("counts").textContent = countsOf(report.log);

const explorer = new Explorer(document.getElementsByTagName("main")[0], {
  name: report.log.name,
  formats: [{ name: "svg", title: "SVG picture", extension: ".svg" }],
  sheet: unpack,
  file: async (choice, _, times) => {
    const sheet = await unpack(choice);
    return { content: new Blob([(times && sheet.timesSvg) || sheet.svg], { type: "image/svg+xml" }), losses: "" };
  },
  chose: (address) => rememberInUrl(`#${new URLSearchParams(address)}`),
}, new URLSearchParams(location.hash.slice(1)), Boolean(overviewFront));
byId("facts").after(...(drawn < allModels.length ? [html("p", { class: "soft" }, `This report holds ${drawn} of the run's ${allModels.length} maps.`)] : []));
showNotices(report.log.reading, report.changes);
fill(byId("deadline-notes"), ...(report.deadlines?.deadlines ?? []).map((deadline) => html("section", { class: "deadline" },
  html("h2", {}, `Deadline: ${deadline.name}`),
  html("p", { class: "soft" }, `${deadlineWords(deadline)} As of ${calendarTime(report.deadlines?.asOf ?? null)}.`),
  ...deadlineFigures(deadline))));
explorer.explainNoTimes(report.log.reading.noTimes ?? "");
explorer.show("strict", report);
if (groupedFront) {
  explorer.show("grouped", groupedFront);
}
if (overviewFront) {
  explorer.show("overview", overviewFront);
}
