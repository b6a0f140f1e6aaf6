import { fill, html } from "./dom.js";
import { messageOf } from "./wording.js";

/** @import { Child } from "./dom.js" */

/** A part of the page that shows the answer to its latest question. The one before stays, faded, until that comes. */
export class Answer {
  #asking = new AbortController();

  /** @param {HTMLElement} root */
  constructor(root = html("div", { class: "answer" })) {
    /** @readonly */
    this.root = root;
  }

  /** @param {(signal: AbortSignal) => Promise<Child[]>} ask */
  async show(ask) {
    this.#asking.abort();
    const { signal } = (this.#asking = new AbortController());
    this.root.ariaBusy = "true";
    const content = await ask(signal).catch((error) => [html("p", { class: "notice bad", role: "alert" }, messageOf(error))]);
    if (!signal.aborted) {
      const focused = this.root.contains(document.activeElement) && document.activeElement?.id;
      fill(this.root, ...content);
      this.root.ariaBusy = "false";
      document.getElementById(focused || "")?.focus();
    }
  }
}
