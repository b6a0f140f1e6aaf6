import { byId, rememberInUrl } from "./dom.js";
import { Explorer } from "./explorer.js";
import { countsOf } from "./wording.js";

/** @import { Choice, Front, Sheet } from "./explorer.js" */
/** @import { LogCounts } from "./wording.js" */

/** @type {Front & { log: LogCounts, sheets: Record<string, string> }} */
const report = JSON.parse(byId("data").textContent ?? "");

/**
 * A model that is its own DFG has one sheet for both.
 * @param {Choice} choice
 * @returns {Promise<Sheet>}
 */
async function unpack({ view, size }) {
  const packed = Uint8Array.from(atob(report.sheets[`${view}/${size}`] ?? report.sheets[`model/${size}`]), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([packed]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

report.models.forEach((model) => (model.omitted = !report.sheets[`model/${model.size}`]));
report.baseline.forEach((model) => (model.omitted = !report.sheets[`dfvm/${model.size}`]));
const drawn = report.models.filter((model) => !model.omitted).length;
byId("counts").textContent = countsOf(report.log) + (drawn < report.models.length ? ` · maps of ${drawn} of the ${report.models.length} models` : "");

new Explorer(document.getElementsByTagName("main")[0], {
  name: report.log.name,
  formats: [{ name: "svg", title: "SVG picture", extension: ".svg" }],
  sheet: unpack,
  file: async (choice) => ({ content: new Blob([(await unpack(choice)).svg], { type: "image/svg+xml" }), losses: "" }),
  chose: (address) => rememberInUrl(`#${new URLSearchParams(address)}`),
}, new URLSearchParams(location.hash.slice(1))).show(report);
