import { byId, inputById } from "./dom.js";
import { messageOf } from "./wording.js";

/** @typedef {{ detail?: string, columns?: string[], sheets?: string[], objectTypes?: string[] }} ProblemDetails */

const KEY = "functionKey";

/** @type {Promise<void> | null} */
let asking = null;

/** A request that the server refused, or that did not reach it. */
export class Problem extends Error {
  /**
   * @param {number} status 0 if there was no answer.
   * @param {ProblemDetails} details
   */
  constructor(status, details) {
    super(details.detail ?? (status === 414 ? "These filters are too long for a URL. Remove one." : `The server answered with status ${status}.`));
    this.status = status;
    this.details = details;
  }
}

/**
 * Calls the API. If Azure wants a key, asks the user for one and tries again.
 * @param {string} url
 * @param {RequestInit} init
 * @returns {Promise<Response>}
 */
export async function call(url, init = {}) {
  for (;;) {
    const key = sessionStorage.getItem(KEY);
    const response = await fetch(url, { ...init, headers: key ? { "x-functions-key": key } : {} }).catch(() => {
      throw new Problem(0, { detail: `The server does not answer${init.body ? ", or the file has changed since you chose it" : ""}.` });
    });
    if (response.ok) {
      return response;
    }
    if (response.status !== 401) {
      throw new Problem(response.status, await response.json().catch(() => ({})));
    }
    if (key === sessionStorage.getItem(KEY)) {
      await (asking ??= askForKey(Boolean(key)));
    }
  }
}

/**
 * @template T
 * @param {string} url
 * @param {RequestInit} [init]
 * @returns {Promise<T>}
 */
export const json = async (url, init) => (await call(url, init)).json();

/** @param {unknown} error Shown at the top of the page; null takes the notice away. */
export function complain(error) {
  Object.assign(byId("trouble"), { hidden: !error, textContent: error ? messageOf(error) : "" });
}

/**
 * Repeats a step until it gives no delay, or the page is left. A step that fails is shown and tried again.
 * @param {AbortSignal} left
 * @param {() => Promise<number>} step Gives the milliseconds until the next.
 */
export async function poll(left, step) {
  for (let delay = 1, failing = false; delay > 0 && !left.aborted; await new Promise((resolve) => setTimeout(resolve, delay))) {
    if (document.hidden && delay > 1) {
      continue;
    }
    try {
      delay = await step();
      if (failing && !left.aborted) {
        complain(null);
      }
      failing = false;
    } catch (error) {
      [delay, failing] = [2000, true];
      if (!left.aborted) {
        complain(`${messageOf(error)} Trying again…`);
      }
    }
  }
}

/**
 * @param {boolean} refused
 * @returns {Promise<void>}
 */
function askForKey(refused) {
  const [dialog, field] = [/** @type {HTMLDialogElement} */ (byId("key-dialog")), inputById("key")];
  byId("key-title").textContent = refused ? "That key was refused" : "This app needs a key";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      // A header can hold nothing but ASCII, and a pasted key often comes with a space.
      sessionStorage.setItem(KEY, field.value.replace(/[^!-~]/g, ""));
      [field.value, asking] = ["", null];
      resolve();
    };
  });
}
