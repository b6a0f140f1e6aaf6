import { byId, fill, fromTemplate, html, inputById, save } from "./dom.js";
import { factsOf } from "./facts.js";
import { ProcessMap } from "./map.js";
import { Plot } from "./plot.js";
import { messageOf } from "./wording.js";

/** @import { Variant } from "./facts.js" */
/** @typedef {"model" | "dfg" | "dfvm"} View */
/** @typedef {{ relevance: number, coverage: number }} Score */
/** @typedef {Score & { size: number, holdout?: Score, omitted?: boolean }} Model An omitted one is in the plot, but has no map here. */
/** @typedef {{ generation?: number, knee?: number, models: Model[], baseline: Model[], scores: { empty: number, holdout?: object } }} Front */
/** @typedef {Score & { nodes: number, arcs: number, cases: number, holdout?: Score, uncoveredVariants: number, uncovered: Variant[], svg: string }} Sheet */
/** @typedef {{ name: string, title: string, extension: string }} Format */
/** @typedef {{ front: Front, size: number, view: View }} Choice */

/**
 * Where an explorer gets its maps: from the report itself, or from the API.
 * @typedef {object} Source
 * @property {string} name The log's name.
 * @property {Format[]} formats
 * @property {(choice: Choice) => Promise<Sheet>} sheet
 * @property {(choice: Choice) => void} [prepare] Told of a sheet that may be wanted next.
 * @property {(choice: Choice, format: Format) => Promise<{ content: Blob, losses: string }>} file With what the format cannot hold.
 * @property {(address: Record<string, string>) => void} chose Told what is shown, for the URL.
 */

/** The size slider, the plot, the map and its facts, for one front at a time. */
export class Explorer {
  #source;
  #root;
  #map;
  #plot;
  /** @type {Front | null} */
  #front = null;
  /** @type {Choice | null} */
  #wanted = null;
  /** @type {View} */
  #view;
  /** The size that the user asked for. Until there is one, the explorer stays at the knee. */
  #size;
  #loading = false;

  /**
   * @param {Element} parent
   * @param {Source} source
   * @param {URLSearchParams} address
   */
  constructor(parent, source, address) {
    parent.append(fromTemplate("explorer"));
    this.#source = source;
    this.#root = byId("map");
    this.#size = Number(address.get("size")) || 0;
    this.#view = /** @type {View[]} */ (["dfg", "dfvm"]).find((view) => view === address.get("view")) ?? "model";
    this.#map = new ProcessMap();
    this.#plot = new Plot((size, rival) => this.#choose(size, rival ? "dfvm" : this.#view === "dfg" ? "dfg" : "model"));
    byId("size").oninput = () => this.#choose(this.#curve()[inputById("size").valueAsNumber].size, this.#view);
    byId("size").onfocus = () => this.#readAhead();
    byId("knee").onclick = () => this.#choose(0, this.#view);
    byId("views").onchange = (event) => {
      // Coming back from DFvM finds the same model again, though DFvM's map may have been smaller.
      const size = this.#view === "dfvm" ? this.#size : this.#wanted?.size ?? 0;
      this.#choose(size, /** @type {View} */ (/** @type {HTMLInputElement} */ (event.target).value));
    };
    this.#offerDownloads();
  }

  /** @param {Front} front */
  show(front) {
    this.#front = front;
    this.#choose(this.#size, this.#view);
  }

  /** @param {string} message Stands in place of a map. */
  say(message) {
    this.#wanted = null;
    this.#map.say(message);
    fill(byId("facts"));
  }

  #curve() {
    return ((this.#view === "dfvm" ? this.#front?.baseline : this.#front?.models) ?? []).filter((model) => !model.omitted);
  }

  /**
   * @param {number} size
   * @param {View} view
   */
  #choose(size, view) {
    [this.#size, this.#view] = [size, view];
    const [front, curve, slider] = [this.#front, this.#curve(), inputById("size")];
    const limit = size || (front?.knee ?? 0);
    const index = view === "dfvm" ? curve.findLastIndex((model) => model.size <= limit) : Math.max(curve.findLastIndex((model) => model.size <= limit), 0);
    const model = curve[index];
    /** @type {HTMLInputElement} */ (byId("views").querySelector(`[value="${view}"]`)).checked = true;
    Object.assign(slider, { max: Math.max(curve.length - 1, 0), value: Math.max(index, 0), disabled: !curve.length, ariaValueText: model ? `Size ${model.size}` : "None" });
    const atKnee = view !== "dfvm" && model?.size === front?.knee;
    byId("size-text").textContent = model ? `${model.size}${atKnee ? ", the knee" : view === "dfvm" ? ", DFvM" : ""}` : "";
    byId("knee").hidden = atKnee || !model;
    if (!front) {
      return;
    }
    this.#plot.show(front, model);
    this.#source.chose({ size: String(view === "dfvm" || !model ? limit : model.size), ...(view === "model" ? {} : { view }) });
    if (model) {
      this.#wanted = { front, size: model.size, view };
      this.#load();
    } else {
      this.say(view === "dfvm" ? "DFvM has no map this small." : "This generation has no model within the size limit.");
    }
  }

  // One map is asked for at a time, so a fast drag skips those that it has already passed.
  async #load() {
    const choice = this.#wanted;
    if (this.#loading || !choice) {
      return;
    }
    [this.#loading, this.#root.ariaBusy] = [true, "true"];
    const sheet = await this.#source.sheet(choice).catch(messageOf);
    [this.#loading, this.#root.ariaBusy] = [false, "false"];
    if (!this.#root.isConnected || !this.#wanted) {
      return;
    }
    if (typeof sheet === "string") {
      this.#map.say(sheet);
      fill(byId("facts"));
    } else {
      this.#present(choice, sheet);
    }
    if (choice !== this.#wanted) {
      this.#load();
    } else if (document.activeElement === byId("size")) {
      this.#readAhead();
    }
  }

  // While the slider is in use, the maps on either side are fetched before they are wanted.
  #readAhead() {
    const [choice, curve, index] = [this.#wanted, this.#curve(), inputById("size").valueAsNumber];
    for (const model of [curve[index - 1], curve[index + 1]]) {
      if (choice && model) {
        this.#source.prepare?.({ ...choice, size: model.size });
      }
    }
  }

  /**
   * @param {Choice} choice
   * @param {Sheet} sheet
   */
  #present({ front, size, view }, sheet) {
    const model = /** @type {Model} */ ((view === "dfvm" ? front.baseline : front.models).find((other) => other.size === size));
    this.#map.show(sheet.svg);
    fill(byId("facts"), ...factsOf(sheet, front, model, view));
    Object.assign(this.#root.dataset, { size, view, generation: front.generation ?? "" });
  }

  #offerDownloads() {
    const menu = /** @type {HTMLDetailsElement} */ (byId("download"));
    /** @type {(format: Format) => Promise<void>} */
    const download = async (format) => {
      const choice = this.#wanted;
      menu.open = false;
      if (choice) {
        const stem = this.#source.name.replace(/(\.\w{2,8})?(\.gz|\.zip)?$/i, "");
        const name = `${stem}-size-${choice.size}${choice.view === "model" ? "" : `-${choice.view}`}${format.extension}`;
        const note = byId("pointed");
        note.textContent = await this.#source.file(choice, format).then(({ content, losses }) => {
          save(content, name);
          return losses;
        }, messageOf);
      }
    };
    fill(byId("formats"), ...this.#source.formats.map((format) =>
      html("button", { type: "button", click: () => download(format) }, format.title, html("span", { class: "soft" }, format.extension))));
    menu.onkeydown = (event) => void (menu.open &&= event.key !== "Escape");
    document.body.onpointerdown = (event) => void (menu.open &&= menu.contains(/** @type {Node} */ (event.target)));
  }
}
