import { json } from "./api.js";
import { html } from "./dom.js";
import { messageOf, whole } from "./wording.js";

/** @import { Child } from "./dom.js" */

const PAGE_SIZE = 50;

/**
 * A list that the server gives a page at a time, with a button for the next.
 * @template {{ total: number }} Page
 * @param {(paging: Record<string, string>) => string} urlOf
 * @param {(page: Page, skipped: number) => HTMLElement[]} itemsOf
 * @param {AbortSignal} signal
 * @returns {Promise<{ first: Page, list: HTMLElement, more: Child }>}
 */
export async function pagedList(urlOf, itemsOf, signal) {
  const list = html("ol", { class: "listing" });
  const more = /** @type {HTMLButtonElement} */ (html("button", { type: "button", class: "more", click: () => next().catch(offerAgain) }));
  let shown = 0;

  /** @returns {Promise<Page>} */
  async function next() {
    more.disabled = true;
    /** @type {Page} */
    const page = await json(urlOf({ skip: String(shown), take: String(PAGE_SIZE) }), { signal });
    const items = itemsOf(page, shown);
    list.append(...items);
    shown += items.length;
    Object.assign(more, { disabled: false, hidden: shown >= page.total, textContent: `Show more (${whole(page.total - shown)} left)` });
    return page;
  }

  /** @param {unknown} error */
  function offerAgain(error) {
    Object.assign(more, { disabled: false, textContent: `${messageOf(error)} Try again` });
  }

  return { first: await next(), list, more };
}
