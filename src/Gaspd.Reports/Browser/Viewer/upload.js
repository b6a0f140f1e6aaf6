import { json, Problem } from "./api.js";
import { byId, fill, html, inputById } from "./dom.js";
import { figures, variantList } from "./facts.js";
import { storeFile } from "./stored-file.js";
import { messageOf, whole } from "./wording.js";

/** @import { ProblemDetails } from "./api.js" */
/** @import { Variant } from "./facts.js" */
/** @import { Run } from "./runs.js" */
/** @import { LogCounts } from "./wording.js" */
/** @typedef {"compression" | "encoding" | "sheet" | "case" | "activity" | "timestamp" | "startTimestamp" | "dateFormat"} Finding */
/** @typedef {Partial<Record<Finding, string>> & { format: string, columns: string[], warnings: { message: string }[], filter?: { message: string }, noTimes?: string, hasLifecyclePairs?: boolean }} Reading */
/** @typedef {LogCounts & { topVariants: Variant[], reading: Reading }} Log */

/** @type {(id: string) => HTMLFormElement} */
const formById = (id) => /** @type {HTMLFormElement} */ (byId(id));

/**
 * The server's messages name options as flags. Here they are fields.
 * @type {(error: unknown) => string}
 */
const withFieldNames = (error) => messageOf(error).replace(/(?<=^| )--([a-z-]+)/g, (flag, name) => {
  const title = document.querySelector(`label > [name="${name}"]`)?.previousSibling?.textContent;
  return title ? `“${title.trim()}”` : flag;
});

/** Takes a dropped log, shows how it was understood, and starts its run. */
export class Upload {
  /** @type {File | undefined} */
  #file;
  /** @type {Promise<string> | undefined} The id under which the server holds the file. */
  #stored;
  #sending = new AbortController();
  /** Whether pairs have been proposed for this file, so that the user can turn them down. */
  #proposed = false;
  #inspection = new AbortController();
  #left;

  /** @param {AbortSignal} left */
  constructor(left) {
    this.#left = left;
    left.addEventListener("abort", () => [this.#inspection, this.#sending].forEach((work) => work.abort()));
    byId("file").onchange = () => this.#take(inputById("file").files?.[0]);
    byId("discard").onclick = () => this.#take(undefined);
    byId("pairs").onchange = () => void (inputById("lifecycle").value = inputById("pairs").checked ? "pairs" : "");
    byId("reading-options").onchange = () => this.#inspect();
    byId("reading-options").onsubmit = (event) => event.preventDefault();
    byId("search-options").onsubmit = (event) => {
      event.preventDefault();
      this.#start();
    };
    for (const name of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
      document.addEventListener(name, (event) => {
        event.preventDefault();
        byId("page").classList.toggle("dragging", name === "dragover");
        if (name === "drop" && event.dataTransfer?.files.length) {
          this.#take(event.dataTransfer.files[0]);
        }
      }, { signal: left });
    }
    showDefaults(formById("search-options"));
    fill(byId("zones"), ...Intl.supportedValuesOf("timeZone").map((value) => html("option", { value })));
  }

  /** @param {File | undefined} file */
  #take(file) {
    this.#sending.abort();
    [this.#file, this.#stored, this.#sending] = [file, undefined, new AbortController()];
    inputById("file").value = "";
    [this.#proposed, byId("pairing").hidden] = [false, true];
    formById("reading-options").reset();
    fill(byId("columns"));
    fill(byId("sheets"));
    fill(byId("understood"), html("p", { class: "soft" }, html("progress", { "aria-label": "Reading" }), " Reading the log…"));
    fill(byId("top-variants"));
    byId("preview").hidden = !file;
    byId("preview-name").textContent = file?.name ?? "";
    this.#inspect();
  }

  /** @param {string[]} forms */
  async #query(...forms) {
    const stored = (this.#stored ??= storeFile(/** @type {File} */ (this.#file), this.#sending.signal));
    const upload = await stored.catch((error) => {
      // The next attempt sends the file again.
      this.#stored = this.#stored === stored ? undefined : this.#stored;
      throw error;
    });
    const fields = forms.flatMap((id) => /** @type {[string, string][]} */ ([...new FormData(formById(id))]));
    return new URLSearchParams([["name", this.#file?.name ?? ""], ["upload", upload], ...fields.filter(([, value]) => value !== "")]);
  }

  async #inspect() {
    this.#inspection.abort();
    const { signal } = (this.#inspection = new AbortController());
    if (!this.#file) {
      return;
    }
    // What was understood before stays, faded, so that the fields do not move under the pointer.
    byId("understood").ariaBusy = "true";
    [byId("refusal").hidden, inputById("start").disabled] = [true, false];
    try {
      /** @type {Log} */
      const log = await json(`/api/inspect?${await this.#query("reading-options")}`, { method: "POST", signal });
      signal.throwIfAborted();
      if (log.reading.hasLifecyclePairs && !this.#proposed && !inputById("lifecycle").value) {
        [this.#proposed, byId("pairing").hidden, inputById("lifecycle").value] = [true, false, "pairs"];
        this.#inspect();
        return;
      }
      inputById("pairs").checked = inputById("lifecycle").value === "pairs";
      showLog(log);
    } catch (error) {
      if (!signal.aborted) {
        showRefusal(error);
      }
    }
    if (!signal.aborted) {
      byId("understood").ariaBusy = "false";
    }
  }

  async #start() {
    const button = inputById("start");
    Object.assign(button, { disabled: true, textContent: "Starting…" });
    try {
      /** @type {Run} */
      const run = await json(`/api/runs?${await this.#query("reading-options", "search-options")}`, { method: "POST" });
      if (!this.#left.aborted) {
        location.hash = `#/runs/${run.id}`;
      }
    } catch (error) {
      Object.assign(button, { disabled: false, textContent: "Start discovery" });
      Object.assign(byId("refusal") ?? {}, { hidden: false, textContent: withFieldNames(error) });
    }
  }
}

/** @param {Log} log */
function showLog({ cases, events, activities, variants, topVariants, reading }) {
  const findings = [
    [reading.format, reading.compression].filter(Boolean).join(" in "),
    reading.encoding,
    reading.sheet && `sheet ${reading.sheet}`,
    reading.dateFormat && `dates ${reading.dateFormat}`,
    reading.startTimestamp && `start times from ${reading.startTimestamp}`,
    !reading.columns.length && reading.activity && `activities from ${reading.activity}`,
  ];
  offer({ columns: reading.columns }, reading);
  fill(byId("understood"),
    figures({ Cases: whole(cases), Events: whole(events), Activities: whole(activities), Variants: whole(variants) }),
    html("p", { class: "soft" }, `Read as ${findings.filter(Boolean).join(", ")}.`),
    ...reading.warnings.map((warning) => html("p", { class: "notice" }, withFieldNames(warning.message))));
  fill(byId("top-variants"), html("h3", {}, "Most frequent variants"), variantList(topVariants.slice(0, 8), cases, 14));
}

/** @param {unknown} error */
function showRefusal(error) {
  // Anything but the server's answer is the page's own refusal of a file that is too large.
  inputById("start").disabled = !(error instanceof Problem);
  if (error instanceof Problem && error.status === 400) {
    inputById("start").disabled = true;
    offer(error.details, {});

    // The message names the option that settles it, so that field must be in sight.
    const more = /** @type {HTMLDetailsElement} */ (byId("reading-options").querySelector("details"));
    more.open ||= [...more.querySelectorAll("input")].some((field) => error.message.includes(`--${field.name}`));
  }
  fill(byId("understood"), html("p", { class: "notice bad" }, withFieldNames(error)));
  fill(byId("top-variants"));
}

/**
 * Lists what the file has to choose from. The user's choices stay.
 * @param {ProblemDetails} choices
 * @param {Partial<Reading>} found
 */
function offer({ columns = [], objectTypes = [], sheets = [] }, found) {
  /** @type {[string, string, string[], string | undefined][]} */
  const menus = [
    ["case", "Case column", columns, found.case],
    ["activity", "Activity column", columns, found.activity],
    ["timestamp", "Time column", columns, found.timestamp],
    ["object-type", "Object type", objectTypes, undefined],
  ];
  for (const [name, title, choices, automatic] of menus.filter(([, , choices]) => choices.length)) {
    const known = /** @type {HTMLSelectElement | null} */ (byId("columns").querySelector(`[name="${name}"]`));
    const menu = known ?? /** @type {HTMLSelectElement} */ (html("select", { name }));
    const chosen = menu.value;
    fill(menu,
      html("option", { value: "" }, chosen ? "Automatic" : automatic ? `${automatic} (found)` : "Choose…"),
      ...choices.map((choice) => html("option", { value: choice }, choice)),
      name === "timestamp" && html("option", { value: "none" }, "None: keep the file's order"));
    menu.value = chosen;
    if (!known) {
      byId("columns").append(html("label", { class: "field" }, title, menu));
    }
  }
  if (found.activity && !columns.length && !byId("columns").querySelector("[name=activity]")) {
    byId("columns").append(html("label", { class: "field" }, "Activity attribute", html("input", { name: "activity", placeholder: found.activity })));
  }
  byId("sheets").append(...(byId("sheets").children.length ? [] : sheets.map((value) => html("option", { value }))));
}

/**
 * The server's own description gives each field its default and its help.
 * @param {HTMLFormElement} form
 */
async function showDefaults(form) {
  /** @typedef {{ name?: string, description: string, schema: { default?: number } }} Parameter */
  /** @type {{ paths: Record<string, { post: { parameters: Parameter[] } }> } | null} */
  const api = await json("/openapi.json").catch(() => null);
  for (const { name, description, schema } of api?.paths["/api/runs"].post.parameters ?? []) {
    const field = form.querySelector(`input[name="${name}"]`);
    field?.setAttribute("placeholder", String(schema.default));
    field?.setAttribute("title", description);
  }
}
