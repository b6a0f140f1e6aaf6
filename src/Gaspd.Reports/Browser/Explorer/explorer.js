import { byId, fill, fromTemplate, html, inputById, save } from "./dom.js";
import { factsOf } from "./facts.js";
import { isBaseline, kindOf, KINDS, VIEWS } from "./fronts.js";
import { ProcessMap } from "./map.js";
import { overviewFactsOf } from "./overview-facts.js";
import { activitiesAt, describePart } from "./parts.js";
import { Plot } from "./plot.js";
import { showSelection } from "./selection.js";
import { summaryOf } from "./summary.js";
import { messageOf } from "./wording.js";

/** @import { Variant } from "./facts.js" */
/** @import { Kind } from "./fronts.js" */
/** @import { ArcFacts, NodeFacts } from "./parts.js" */
/** @import { Asking } from "./selection.js" */
/** @import { Summary } from "./summary.js" */
/** @typedef {"grouped" | "overview" | "sliders" | "model" | "dfg" | "dfvm"} View */
/** @typedef {{ relevance: number, coverage: number }} Score */
/** @typedef {Score & { size: number, holdout?: Score, omitted?: boolean }} Model An omitted one is in the plot, but has no map here. */
/** @typedef {{ front: number, baseline: number, empty: number }} FrontScores */
/** @typedef {{ generation?: number, knee?: number, models: Model[], baseline: Model[], scores: FrontScores & { holdout?: FrontScores } }} Front */
/** @typedef {Summary & { cases: number, events: number, eventsShown: number, stepsShown: number, hiddenActivities: number, hidden: { name: string, count: number }[] }} LogFacts */
/** @typedef {{ log: LogFacts, nodeFacts: NodeFacts[], arcFacts: ArcFacts[], variants: Record<number, Variant>, svg: string, timesSvg?: string, chosen?: boolean, file?: string, standing?: { id: number, running: number, atRisk: number, overdue: number }[] }} MapFacts The viewer adds the last three. */
/** @typedef {Score & MapFacts & { nodes: number, arcs: number, cases: number, holdout?: Score, uncoveredVariants: number, uncovered: Variant[] }} Sheet The score and the uncovered variants are those of a strict map. */
/** @typedef {{ name: string, title: string, extension: string }} Format */
/** @typedef {{ front: Front, size: number, view: View }} Choice */

/**
 * Where an explorer gets its maps: from the report itself, or from the API.
 * @typedef {object} Source
 * @property {string} name The log's name.
 * @property {Format[]} formats
 * @property {(choice: Choice) => Promise<Sheet>} sheet
 * @property {(choice: Choice) => void} [prepare] Told of a sheet that may be wanted next.
 * @property {(choice: Choice, format: Format, times: boolean) => Promise<{ content: Blob, losses: string }>} file With what the format cannot hold.
 * @property {Asking} [asking]
 * @property {(address: Record<string, string>) => void} chose Told what is shown, for the URL.
 */

/** @type {(group: string, value: string) => void} */
const check = (group, value) => void (/** @type {HTMLInputElement} */ (byId(group).querySelector(`[value="${value}"]`)).checked = true);

/** The size slider, the plot, the map and its facts, for one front at a time. */
export class Explorer {
  #source;
  #root;
  #map;
  #plot;
  /** @type {Partial<Record<Kind | "grouped", Front>>} */
  #fronts = {};
  /** @type {Sheet | null} */
  #shown = null;
  #times;
  /** Why the log has no time view, if that is known. */
  #noTimes = "";
  /** @type {Choice | null} */
  #wanted = null;
  /** @type {View} */
  #view;
  /** The size that the user asked for. Until there is one, the explorer stays at the knee. */
  #size;
  #loading = false;
  /** Whether the user wants groups. A run may have none to give, or none yet. */
  #groups;
  /** The map that is drawn, whichever cases it counts. */
  #drawn = "";

  /**
   * @param {Element} parent
   * @param {Source} source
   * @param {URLSearchParams} address
   * @param {boolean} hasOverview False for a run that was stored without overview maps.
   */
  constructor(parent, source, address, hasOverview) {
    parent.append(fromTemplate("explorer"));
    this.#source = source;
    this.#root = byId("map");
    this.#size = Number(address.get("size")) || 0;
    this.#times = address.get("show") === "times";

    // An address with a size but no view names a strict map, as it always has.
    const named = VIEWS.find((view) => view === address.get("view") && (hasOverview || kindOf(view) === "strict"));
    this.#view = named ?? (hasOverview && !address.has("size") && !address.has("generation") ? "overview" : "model");
    this.#groups = inputById("groups").checked = named !== "overview";
    byId("kinds").hidden = !hasOverview;
    this.#map = new ProcessMap(
      (part) => (this.#shown ? Object.values(describePart(this.#shown, part)).join(": ") : ""),
      (part) => this.#shown && showSelection(this.#shown, part, (other) => this.#map.select(other), source.asking));
    this.#plot = new Plot((size, rival) => {
      const { view, baselineView } = KINDS[kindOf(this.#view)];
      this.#choose(size, rival ? baselineView : this.#view === "dfg" ? "dfg" : view);
    });
    byId("strict").onchange = () => this.#choose(0, inputById("strict").checked ? "model" : "overview");
    byId("groups").onchange = () => {
      this.#groups = inputById("groups").checked;
      this.#choose(0, "overview");
    };
    byId("measures").onchange = (event) => {
      this.#times = /** @type {HTMLInputElement} */ (event.target).value === "times";
      this.#choose(this.#size, this.#view);
    };
    byId("selection").onkeydown = (event) => void (event.key === "Escape" && this.#map.select(null));
    byId("size").oninput = () => this.#choose(this.#curve()[inputById("size").valueAsNumber].size, this.#view);
    byId("size").onfocus = () => this.#readAhead();
    byId("knee").onclick = () => this.#choose(0, this.#view);
    byId("views").onchange = (event) => {
      // Coming back from DFvM finds the same model again, though DFvM's map may have been smaller.
      const size = isBaseline(this.#view) ? this.#size : this.#wanted?.size ?? 0;
      this.#choose(size, /** @type {View} */ (/** @type {HTMLInputElement} */ (event.target).value));
    };
    this.#offerDownloads();
    this.#choose(this.#size, this.#view);
  }

  /**
   * @param {Kind | "grouped"} kind
   * @param {Front} front
   */
  show(kind, front) {
    this.#fronts[kind] = front;
    byId("grouping").hidden = !this.#fronts.grouped;
    if ((kind === "strict") === (kindOf(this.#view) === "strict")) {
      this.recount();
    }
  }

  /** Lets go of the selected box or arc, so that the summary shows. */
  deselect() {
    this.#map.select(null);
  }

  /** Asks for the same map again, as when other cases have been chosen. */
  recount() {
    this.#choose(this.#size, this.#view);
  }

  /** @param {string} reason Why the log has no time view. */
  explainNoTimes(reason) {
    this.#noTimes = reason;
  }

  /** @param {string} message Stands in place of a map. */
  say(message) {
    this.#wanted = null;
    this.#clear(message);
  }

  /** @param {string} message */
  #clear(message) {
    this.#map.say(message);
    this.#shown = null;
    byId("selection").hidden = true;
    ["summary", "left-out", "figures", "facts"].forEach((id) => fill(byId(id)));
  }

  #front() {
    return this.#fronts[this.#view === "grouped" ? "grouped" : kindOf(this.#view)];
  }

  #curve() {
    const front = this.#front();
    return ((isBaseline(this.#view) ? front?.baseline : front?.models) ?? []).filter((model) => !model.omitted);
  }

  /**
   * @param {number} size
   * @param {View} view
   */
  #choose(size, view) {
    const best = view === "grouped" || view === "overview";
    view = best ? (this.#groups && this.#fronts.grouped ? "grouped" : "overview") : view;
    [this.#size, this.#view] = [size, view];
    const [kind, rival] = [kindOf(view), isBaseline(view)];
    const [front, curve, slider, words] = [this.#front(), this.#curve(), inputById("size"), KINDS[kind]];
    const limit = size || (front?.knee ?? 0);
    const index = rival ? curve.findLastIndex((model) => model.size <= limit) : Math.max(curve.findLastIndex((model) => model.size <= limit), 0);
    const model = curve[index];
    check("views", best ? "overview" : view);
    inputById("strict").checked = kind === "strict";
    /** @type {HTMLElement} */ (this.#root.closest(".explorer")).dataset.kind = kind;
    Object.assign(slider, { max: Math.max(curve.length - 1, 0), value: Math.max(index, 0), disabled: !curve.length, ariaValueText: model ? `Size ${model.size}` : "None" });
    const atKnee = !rival && model?.size === front?.knee;
    byId("size-text").textContent = model ? `${model.size}${atKnee ? `, ${words.start}` : rival ? `, ${words.baseline}` : ""}` : "";
    Object.assign(byId("knee"), { hidden: atKnee || !model, textContent: `Go to ${words.start}` });
    if (!front) {
      this.#plot.forget();
      this.say(kind === "strict" && this.#fronts.overview ? "The search for strict maps has given none yet." : "The first maps appear here as soon as the log has been read.");
      return;
    }
    this.#plot.show(front, model, kind);

    // The recommended overview map changes as the search goes on, so its size is not written down.
    this.#source.chose({
      ...(kind === "overview" && !size ? {} : { size: String(rival || !model ? limit : model.size) }),
      ...(view === "model" ? {} : { view: best && this.#groups ? "grouped" : view }),
      ...(this.#times ? { show: "times" } : {}),
    });
    if (model) {
      this.#wanted = { front, size: model.size, view };
      this.#load();
    } else {
      this.say(rival ? `${words.baseline}: there is no map this small.` : "This generation has no model within the size limit.");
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
      this.#clear(sheet);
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
    const model = /** @type {Model} */ ((isBaseline(view) ? front.baseline : front.models).find((other) => other.size === size));
    const timed = this.#times ? sheet.timesSvg : undefined;
    this.#shown = sheet;
    const drawn = `${view} ${front.generation} ${size}`;
    const activities = sheet.nodeFacts.map((_, id) => activitiesAt(sheet, id));
    this.#map.show(timed ?? sheet.svg, kindOf(view) === "overview" && !isBaseline(view) && size === front.knee, activities, drawn === this.#drawn);
    this.#map.badge(sheet.standing ?? []);
    this.#drawn = drawn;
    check("measures", timed ? "times" : "counts");
    /** @type {HTMLInputElement} */ (byId("measures").querySelector("[value=times]")).disabled = !sheet.timesSvg;
    const reason = sheet.timesSvg ? "" : sheet.log.durations ? "No arc of this map has a waiting time." : this.#noTimes || "This run was stored without times.";
    Object.assign(byId("no-times"), { textContent: reason, title: reason });
    fill(byId("summary"), ...summaryOf(sheet, (part) => this.#map.select(part), this.#source.asking));
    const [figures, leftOut, ...facts] = (kindOf(view) === "overview" ? overviewFactsOf : factsOf)(sheet, front, model, view);
    fill(byId("left-out"), leftOut);
    fill(byId("figures"), figures);
    fill(byId("facts"), ...(sheet.chosen ? [html("p", {}, "The figures above are of the chosen cases, and the plot is of all cases.")] : facts));
    Object.assign(this.#root.dataset, { size, view, show: timed ? "times" : "counts", generation: front.generation ?? "" });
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
        note.textContent = await this.#source.file(choice, format, this.#root.dataset.show === "times").then(({ content, losses }) => {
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
