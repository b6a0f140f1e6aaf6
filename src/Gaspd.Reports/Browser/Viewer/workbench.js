import { Answer } from "./answer.js";
import { complain, json } from "./api.js";
import { casesView } from "./cases.js";
import { compareView } from "./compare.js";
import { deadlinesView } from "./deadlines.js";
import { byId, fill, fromTemplate, html, rememberInUrl } from "./dom.js";
import { given } from "./fields.js";
import { showChips } from "./filter-bar.js";
import { askForFilter } from "./filter-dialog.js";
import { handoversView } from "./handovers.js";
import { timingView } from "./timing.js";
import { variantsView } from "./variants.js";
import { counted, countsOf, percent, whole } from "./wording.js";

/** @import { Catalog } from "./answers.js" */
/** @import { Measure } from "./clock-charts.js" */
/** @import { Child } from "./dom.js" */
/** @import { Filter } from "./filter-words.js" */
/** @import { Run } from "./runs.js" */
/** @import { LogCounts } from "./wording.js" */
/** @typedef {{ content: Child[], refresh: () => void }} View A tab's page. It is refreshed whenever other cases are chosen. */

/** @type {Record<string, { title: string, open?: (bench: Workbench, catalog: Catalog) => View }>} */
const TABS = {
  process: { title: "Process" },
  timing: { title: "Timing", open: timingView },
  variants: { title: "Variants", open: variantsView },
  cases: { title: "Cases", open: casesView },
  handovers: { title: "Handovers", open: handoversView },
  compare: { title: "Compare", open: compareView },
  deadlines: { title: "Deadlines", open: deadlinesView },
};

/** What the tabs keep in the URL. */
const QUESTION_NAMES = ["start", "stop", "cancel", "within", "outcome", "every", "rows", "at", "sort", "between", "against", "standing"];

/** The tabs of a run, and what they share: the chosen cases, the question being asked, and the URL that holds both. */
export class Workbench {
  /** @type {Filter[]} */
  filters;
  /** @type {Record<string, string>} */
  question;
  /** The run as it was last seen. */
  run;
  /** The period that suits the log's length. */
  usualPeriod = "month";
  #tab;
  #log;
  #recount;
  #page = new Answer(html("div", { id: "tab-page" }));
  #count;
  /** @type {View | null} */
  #view = null;
  /** @type {Promise<Catalog> | null} */
  #catalog = null;
  /** @type {Record<string, string>} */
  #mapAddress = {};
  #mapIsStale = false;

  /**
   * @param {Run} run
   * @param {LogCounts} log
   * @param {URLSearchParams} address
   * @param {(deselect: boolean) => void} recount Has the map count the chosen cases.
   */
  constructor(run, log, address, recount) {
    this.run = run;
    this.#log = log;
    this.#recount = recount;
    this.filters = address.getAll("filter").map((filter) => Object.fromEntries(new URLSearchParams(filter)));
    this.question = Object.fromEntries([...address].filter(([name]) => QUESTION_NAMES.includes(name)));
    this.#tab = Object.keys(TABS).find((name) => name === address.get("tab")) ?? "process";
    byId("page").append(fromTemplate("choice"), this.#page.root);
    this.#count = new Answer(byId("counts"));
    fill(byId("tabs"), ...Object.entries(TABS).filter(([name]) => name !== "deadlines" || run.options.deadlines).map(([name, { title }]) =>
      html("button", { type: "button", "data-tab": name, click: () => this.open(name) }, title)));
    byId("add-filter").onclick = () => this.catalog().then((catalog) => askForFilter(this, catalog), complain);
    byId("compare-rest").onclick = () => this.open("compare", { against: "" });
    byId("new-map").onclick = () => this.rerun();
    this.#showChoice();
    this.#showTab();
  }

  /** Whether the run counts working hours only. */
  get working() {
    return Boolean(this.run.options.hours || this.run.options.holidays);
  }

  /**
   * A route's URL for the chosen cases.
   * @param {string} route
   * @param {Record<string, string | undefined>} options Empty ones are left out.
   * @param {Filter[]} filters
   * @returns {string}
   */
  urlOf(route, options = {}, filters = this.filters) {
    return `${this.run.statusUrl}/${route}?${queryOf(options, filters.map((filter) => given({ ...filter, label: "" })))}`;
  }

  /** @returns {Promise<Catalog>} The log's activities and attributes. */
  catalog() {
    this.#catalog ??= json(this.urlOf("attributes", {}, []));
    this.#catalog.catch(() => (this.#catalog = null));
    return this.#catalog;
  }

  /**
   * @param {Filter} filter
   * @param {string} [tab] Where to look at those cases.
   */
  addFilter(filter, tab) {
    const others = this.filters.filter((other) => JSON.stringify(other) !== JSON.stringify(filter));
    this.question.against = tab === "compare" ? "" : this.question.against;
    this.choose([...others, filter], tab);
  }

  /**
   * @param {string | null} [filter] As the server gives one for a row, if any can pick the row's cases.
   * @returns {(() => void) | undefined}
   */
  chooser(filter) {
    return filter ? () => this.addFilter(Object.fromEntries(new URLSearchParams(filter))) : undefined;
  }

  /**
   * @param {Filter[]} filters
   * @param {string} tab
   */
  choose(filters, tab = this.#tab) {
    const moves = tab !== this.#tab;
    [this.filters, this.#tab, this.#mapIsStale] = [filters, tab, true];
    this.#remember(true);
    this.#showChoice();
    if (moves || tab === "process") {
      this.#showTab();
    } else {
      this.#view?.refresh();
    }
  }

  /**
   * @param {string} tab
   * @param {Record<string, string>} question Changes to it.
   */
  open(tab, question = {}) {
    this.#tab = tab;
    Object.assign(this.question, question);
    this.#mapIsStale ||= "standing" in question;
    this.#remember(true);
    showChips(this);
    this.#showTab();
  }

  /** @param {Record<string, string>} question Changes that a tab's own fields have made to it. */
  ask(question) {
    Object.assign(this.question, question);
    this.#remember(false);
  }

  /** Asks again for what is shown, since a run that has finished can say more. */
  refresh() {
    this.#recount(false);
    this.#view?.refresh();
  }

  /** @param {Record<string, string>} address Which map is shown. */
  noteMap(address) {
    this.#mapAddress = address;
    this.#remember(false);
  }

  /**
   * Starts a run on the chosen cases of the stored log, and goes to it.
   * @param {Record<string, string>} options Replace this run's own.
   * @param {Filter[]} filters
   */
  async rerun(options = {}, filters = this.filters) {
    try {
      /** @type {Run} */
      const started = await json(this.urlOf("rerun", options, filters), { method: "POST" });
      location.hash = `#/runs/${started.id}?${queryOf({ show: this.#mapAddress.show }, [])}`;
    } catch (error) {
      complain(error);
    }
  }

  /** @param {boolean} step Whether the browser's Back button undoes it. */
  #remember(step) {
    const tab = this.#tab === "process" ? "" : this.#tab;
    const hash = `#/runs/${this.run.id}?${queryOf({ ...this.#mapAddress, tab, ...this.question }, this.filters)}`;
    if (step && hash !== location.hash) {
      history.pushState(null, "", hash);
    } else {
      rememberInUrl(hash);
    }
  }

  #showChoice() {
    showChips(this);
    this.#count.show(async (signal) => {
      /** @type {Measure | null} */
      const chosen = this.filters.length ? await json(this.urlOf("measure"), { signal }).catch(() => null) : null;
      return chosen
        ? [html("b", {}, whole(chosen.cases)), ` of ${counted(this.#log.cases, "case")} (${percent(chosen.cases / this.#log.cases)})`]
        : [!this.filters.length && countsOf(this.#log)];
    });
  }

  #showTab() {
    const { open } = TABS[this.#tab];
    byId("page").dataset.tab = this.#tab;
    for (const button of /** @type {Iterable<HTMLElement>} */ (byId("tabs").children)) {
      button.ariaCurrent = button.dataset.tab === this.#tab ? "page" : null;
    }
    byId("tabs").querySelector("[aria-current]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#view = null;
    fill(this.#page.root);
    this.#page.show(async (signal) => {
      const catalog = open && (await this.catalog());
      if (!open || !catalog || signal.aborted) {
        return [];
      }
      this.#view = open(this, catalog);
      this.#view.refresh();
      return this.#view.content;
    });
    if (!open && this.#mapIsStale) {
      this.#mapIsStale = false;
      this.#recount(true);
    }
  }
}

/** @type {(options: Record<string, string | undefined>, filters: Filter[]) => URLSearchParams} */
const queryOf = (options, filters) => new URLSearchParams([
  ...Object.entries(given(options)),
  ...filters.map((filter) => ["filter", String(new URLSearchParams(filter))]),
]);
