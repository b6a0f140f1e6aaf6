import { call, complain, json, poll, Problem } from "./api.js";
import { byId, fill, html, inputById, save } from "./dom.js";
import { Explorer } from "./explorer.js";
import { removeFilters } from "./filters.js";
import { asFront, kindOf } from "./fronts.js";
import { showNotices } from "./notices.js";
import { MapQuestions } from "./map-questions.js";
import { cancel, statusOf } from "./runs.js";
import { messageOf } from "./wording.js";
import { Workbench } from "./workbench.js";

/** @import { Choice, Format, Front, Sheet } from "./explorer.js" */
/** @import { OverviewFront } from "./fronts.js" */
/** @import { Changes } from "./notices.js" */
/** @import { Run } from "./runs.js" */
/** @import { Log } from "./upload.js" */

const MOST_CACHED = 60;
const PICTURE_FORMATS = ["svg", "dot", "mermaid"];

/** @type {(choice: Choice) => string} */
const routeView = ({ view }) => (view === "overview" || view === "grouped" ? "model" : view);

/** One run: its progress, and the explorer with a generation slider that fills in as the search goes on. */
export class RunPage {
  /** @type {Map<string, Promise<unknown>>} */
  #cache = new Map();
  /** @type {Explorer | undefined} */
  #explorer;
  /** @type {Workbench | undefined} */
  #bench;
  /** @type {Run | undefined} */
  #run;
  /** @type {Front | undefined} */
  #front;
  /** The generation that the user went back to. Null follows the latest. */
  #generation;
  #loading = false;
  #overviewRounds = 0;
  #noticesShown = false;
  #url;
  #id;
  #left;

  /**
   * @param {string} id
   * @param {URLSearchParams} address
   * @param {AbortSignal} left
   */
  constructor(id, address, left) {
    this.#id = id;
    this.#url = `/api/runs/${id}`;
    this.#left = left;
    this.#generation = /^\d+$/.test(address.get("generation") ?? "") ? Number(address.get("generation")) : null;
    poll(left, () => this.#refresh(address).catch((error) => {
      if (!(error instanceof Problem && error.status === 404)) {
        throw error;
      }
      this.#end("No such run", error.message);
      return 0;
    }));
  }

  /**
   * @param {URLSearchParams} address
   * @returns {Promise<number>}
   */
  async #refresh(address) {
    /** @type {[Run, { formats: Format[] }]} */
    const [run, { formats }] = await Promise.all([json(this.#url), this.#cached("/api/formats")]);
    /** @type {Log | false} */
    const log = run.rounds + run.overviewRounds > 0 && (await this.#cached(`${this.#url}/log`));
    if (this.#left.aborted) {
      return 0;
    }
    document.title = `${run.name} · GASPD`;
    byId("title").textContent = run.name;
    if (run.error && !log) {
      this.#end(run.name, run.error.message);
      return 0;
    }
    this.#showActions(run);
    const justEnded = this.#run && run.endedAt;
    this.#run = run;
    Object.assign(this.#bench ?? {}, { run });
    if (log) {
      // Only a run that has been read shows whether it has overview maps.
      this.#explorer ??= this.#open(run, log, formats, address);
      this.#explorer.explainNoTimes(log.reading.noTimes ?? "");
      await Promise.all([this.#showNotices(run, log), this.#showOverview(run), this.#showGeneration()]);
      if (justEnded && !this.#left.aborted) {
        this.#bench?.refresh();
      }
    } else {
      fill(byId("page"), html("p", { id: "map-message", role: "status" }, run.endedAt ? "This run ended before it had a map." : "The first map appears here as soon as the log has been read."));
    }
    if (run.state === "failed") {
      complain(run.error?.message);
    }
    return run.endedAt ? 0 : 500;
  }

  /**
   * @param {Run} run
   * @param {Log} log
   */
  async #showNotices(run, log) {
    /** @type {Changes | undefined} */
    const changes = run.state === "finished" && run.options.watch ? await json(`${this.#url}/files/changes.json`) : undefined;
    if (!this.#left.aborted && (changes || !this.#noticesShown)) {
      this.#noticesShown = true;
      showNotices(log.reading, changes, () => removeFilters(run));
    }
  }

  /** @param {Run} run */
  async #showOverview({ overviewRounds }) {
    if (overviewRounds > this.#overviewRounds) {
      // A run of an earlier release has no grouped maps.
      /** @type {[OverviewFront, OverviewFront | null]} */
      const [overview, grouped] = await Promise.all([
        json(`${this.#url}/overviews/${overviewRounds - 1}`),
        json(`${this.#url}/grouped/${overviewRounds - 1}`).catch((error) => (error.status === 404 ? null : Promise.reject(error))),
      ]);
      if (!this.#left.aborted) {
        this.#overviewRounds = overviewRounds;
        if (grouped) {
          this.#explorer?.show("grouped", asFront(grouped));
        }
        this.#explorer?.show("overview", asFront(overview));
      }
    }
  }

  /**
   * @param {string} title
   * @param {string} message
   */
  #end(title, message) {
    if (!this.#left.aborted) {
      byId("title").textContent = title;
      fill(byId("actions"));
      fill(byId("page"), html("div", { class: "home" }, html("p", { class: "notice bad", role: "alert" }, message), html("a", { href: "#/" }, "Back to all runs")));
    }
  }

  /** @param {Run} run */
  #showActions(run) {
    if (this.#run && this.#run.endedAt === run.endedAt) {
      byId("actions").firstElementChild?.replaceWith(statusOf(run));
      return;
    }
    const report = async () => save(await (await call(`${this.#url}/files/report.html`)).blob(), "report.html");
    fill(byId("actions"),
      statusOf(run),
      !run.endedAt && html("button", { type: "button", click: () => cancel(run) }, "Cancel"),
      run.state === "finished" && html("button", { type: "button", title: "One file with the plot and the maps, to keep or mail", click: () => report().catch(complain) }, "Save report"),
      html("a", { class: "button", href: "#/" }, "All runs"));
  }

  /**
   * @param {Run} run
   * @param {Log} log
   * @param {Format[]} formats
   * @param {URLSearchParams} address
   * @returns {Explorer}
   */
  #open(run, log, formats, address) {
    fill(byId("page"));
    const bench = (this.#bench = new Workbench(run, log, address, (deselect) => {
      if (deselect) {
        explorer.deselect();
      }
      explorer.recount();
    }));
    const questions = new MapQuestions(bench);
    /** @type {(choice: Choice) => Promise<Sheet>} */
    const sheet = (choice) => this.#cached(bench.urlOf(`${this.#modelRoute(choice)}/sheet`, { view: routeView(choice) }));
    const explorer = new Explorer(byId("page"), {
      name: run.name.slice(run.name.lastIndexOf("/") + 1),
      formats,
      sheet: (choice) => questions.complete(choice, sheet(choice)),
      prepare: sheet,
      asking: { filter: (filter) => bench.addFilter(filter), actionsFor: (shown, part) => questions.actionsFor(shown, part) },
      file: async (choice, format, times) => {
        const show = times && PICTURE_FORMATS.includes(format.name) ? "times" : "counts";
        const file = await call(bench.urlOf(this.#modelRoute(choice), { view: routeView(choice), format: format.name, show }));
        return { content: await file.blob(), losses: decodeURIComponent(file.headers.get("Gaspd-Losses") ?? "") };
      },
      chose: (chosen) => bench.noteMap({ ...(this.#generation === null ? {} : { generation: String(this.#generation) }), ...chosen }),
    }, address, run.overviewRounds > 0);
    const slider = inputById("generation");
    /** @type {(generation: number | null) => void} */
    const goTo = (generation) => {
      this.#generation = generation;
      this.#showGeneration().catch((error) => this.#left.aborted || explorer.say(messageOf(error)));
    };
    slider.oninput = () => goTo(slider.value === slider.max ? null : slider.valueAsNumber);
    byId("latest").onclick = () => goTo(null);
    byId("generations").hidden = false;
    return explorer;
  }

  async #showGeneration() {
    const { rounds, settings } = /** @type {Run} */ (this.#run);
    const wanted = Math.min(this.#generation ?? Infinity, rounds - 1);
    if (wanted < 0) {
      return;
    }
    const words = wanted > settings.generations ? `${wanted}, refinement round ${wanted - settings.generations}` : `${wanted} of ${settings.generations}`;
    Object.assign(inputById("generation"), { max: rounds - 1, value: wanted, ariaValueText: `Generation ${words}` });
    byId("generation-text").textContent = words;
    byId("latest").hidden = wanted === rounds - 1;
    if (this.#loading || this.#front?.generation === wanted) {
      return;
    }
    this.#loading = true;
    /** @type {Front} */
    const front = await this.#cached(`${this.#url}/fronts/${wanted}`).finally(() => (this.#loading = false));
    if (!this.#left.aborted) {
      this.#explorer?.show("strict", (this.#front = front));

      // The slider may have moved on meanwhile.
      await this.#showGeneration();
    }
  }

  /** @type {(choice: Choice) => string} */
  #modelRoute = ({ front, size, view }) => `${view === "grouped" ? "grouped" : kindOf(view) === "overview" ? "overviews" : "fronts"}/${front.generation}/models/${size}`;

  /**
   * For answers that never change.
   * @template T
   * @param {string} url
   * @returns {Promise<T>}
   */
  #cached(url) {
    const answer = this.#cache.get(url) ?? json(url);
    answer.catch(() => this.#cache.delete(url));
    this.#cache.delete(url);
    this.#cache.set(url, answer);
    if (this.#cache.size > MOST_CACHED) {
      this.#cache.delete([...this.#cache.keys()][0]);
    }
    return /** @type {Promise<T>} */ (answer);
  }
}
