import { json } from "./api.js";
import { html } from "./dom.js";
import { activitiesAt, describePart, nodeName } from "./parts.js";
import { toList } from "./units.js";

/** @import { Standing } from "./answers.js" */
/** @import { Child } from "./dom.js" */
/** @import { Choice, Sheet } from "./explorer.js" */
/** @import { Filter } from "./filter-words.js" */
/** @import { Part } from "./parts.js" */
/** @import { Workbench } from "./workbench.js" */
/** @typedef {{ models: { size: number, file: string }[] }} FileList */

/** @type {(words: string, click: () => void, title?: string) => HTMLElement} */
const action = (words, click, title = "") => html("button", { type: "button", click, title }, words);

/** The questions that a map leads to: filters by its boxes and arcs, the time between two boxes, and where open cases stand. */
export class MapQuestions {
  #bench;
  /** @type {{ start: string, name: string } | null} The first of two boxes to time between. */
  #first = null;
  /** @type {Promise<FileList & { overview?: FileList, grouped?: FileList }> | null} */
  #files = null;

  /** @param {Workbench} bench */
  constructor(bench) {
    this.#bench = bench;
  }

  /**
   * Adds what only the viewer knows to a map's sheet.
   * @param {Choice} choice
   * @param {Promise<Sheet>} sheet
   * @returns {Promise<Sheet>}
   */
  async complete(choice, sheet) {
    const bench = this.#bench;
    const [chosen, file] = [bench.filters.length > 0, await this.#fileOf(choice)];
    /** @type {{ nodes: Standing[] } | undefined} */
    const open = file && bench.question.standing ? await json(bench.urlOf("cases", { deadline: bench.question.standing, map: file, take: "1" })) : undefined;
    const counted = await sheet;
    bench.usualPeriod = counted.log.arrivals?.unit ?? bench.usualPeriod;
    return { ...counted, chosen, file, standing: open?.nodes };
  }

  /**
   * @param {Sheet} sheet
   * @param {Part} part
   * @returns {Child}
   */
  actionsFor(sheet, part) {
    const root = html("div", { class: "part-actions" });
    root.append(...("id" in part ? this.#ofBox(sheet, part, root) : this.#ofArc(sheet, part)));
    return root.hasChildNodes() && root;
  }

  /**
   * A map has a file once its run has finished, if it is one of the last round's own.
   * @param {Choice} choice
   * @returns {Promise<string | undefined>}
   */
  async #fileOf({ front, size, view }) {
    const { run } = this.#bench;
    if (run.state !== "finished" || front.generation !== (view === "model" ? run.rounds : run.overviewRounds) - 1) {
      return undefined;
    }
    const files = await (this.#files ??= json(`${run.statusUrl}/files/front.json`)).catch(() => void (this.#files = null));
    const list = view === "model" ? files : view === "grouped" || view === "overview" ? files?.[view] : undefined;
    return list?.models.find((model) => model.size === size)?.file;
  }

  /**
   * @param {Sheet} sheet
   * @param {{ id: number, member?: string }} part
   * @param {HTMLElement} root
   * @returns {HTMLElement[]}
   */
  #ofBox(sheet, { id, member }, root) {
    const activities = member === undefined ? activitiesAt(sheet, id) : [member];
    const [bench, list, first, name] = [this.#bench, toList(activities), this.#first, member ?? nodeName(sheet, id)];
    /** @type {(start: string, stop: string) => void} */
    const time = (start, stop) => {
      this.#first = null;
      bench.open("timing", { start, stop });
    };
    const begin = () => {
      this.#first = { start: list, name };
      root.querySelector("p")?.remove();
      root.append(html("p", { class: "notice info", role: "status" }, "Now click the box where the clock stops, or ",
        html("button", { type: "button", class: "link", click: () => time(list, "") }, "choose from all activities"), "."));
    };
    const finish = first && id > 0 ? [html("button", { type: "button", class: "primary", click: () => time(first.start, list) }, `Time from ${first.name} to here`)] : [];

    // Where an activity has several boxes, the cases that have it are more than those that pass this one.
    const hasTwin = member === undefined && sheet.nodeFacts.some((_, other) => other !== id && activitiesAt(sheet, other).some((one) => activities.includes(one)));
    return !activities.length ? finish : [
      ...finish,
      action(activities.length > 1 ? "Only cases with any" : "Only cases with this", () => bench.addFilter({ with: list })),
      action(activities.length > 1 ? "Only cases with none" : "Without this", () => bench.addFilter({ without: list })),
      ...(hasTwin && sheet.file ? [action("Only through this box", () => bench.addFilter({ through: `${sheet.file}@${id}`, label: `through the box ${name}` }))] : []),
      ...(sheet.log.durations ? [action("Time from here…", begin)] : []),
      action("Hide in a new map", () => bench.rerun({ hide: [bench.run.options.hide, list].filter(Boolean).join(",") }), "Starts a run that leaves these events out"),
    ];
  }

  /**
   * @param {Sheet} sheet
   * @param {{ from: number, to: number }} arc
   * @returns {HTMLElement[]}
   */
  #ofArc(sheet, arc) {
    const [bench, sources, targets] = [this.#bench, activitiesAt(sheet, arc.from), activitiesAt(sheet, arc.to)];
    const [words, filter] = sheet.file
      ? ["Only cases on this arc", { through: `${sheet.file}@${arc.from}-${arc.to}`, label: describePart(sheet, arc).title }]
      : nearestFilter(sources, targets);
    return [
      ...(filter ? [action(words, () => bench.addFilter(filter))] : []),
      ...(sheet.log.durations && sources.length && targets.length
        ? [action("Time between these", () => bench.open("timing", { start: toList(sources), stop: toList(targets) }))]
        : []),
    ];
  }
}

/**
 * For a map that the server cannot replay by name. An arc leads to the next activity shown, and a filter sees every event,
 * so the words say what it keeps.
 * @param {string[]} sources
 * @param {string[]} targets
 * @returns {[string, Filter | null]}
 */
function nearestFilter(sources, targets) {
  if (sources.length && targets.length) {
    return ["Only cases with this direct step", sources.length + targets.length === 2 ? { step: toList([...sources, ...targets]) } : null];
  }
  return targets.length
    ? ["Only cases that start so", { "starts-with": toList(targets) }]
    : ["Only cases that end so", sources.length ? { "ends-with": toList(sources) } : null];
}
