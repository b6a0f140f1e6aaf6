/** @typedef {{ name: string, cases: number, events: number, activities: number, variants: number }} LogCounts */

/** @type {(value: number) => string} */
export const whole = (value) => Math.round(value).toLocaleString("en-US");

/** @type {(count: number, one: string, many?: string) => string} */
export const counted = (count, one, many = `${one}s`) => `${whole(count)}\u00a0${count === 1 ? one : many}`;

/** @type {(relevance: number) => string} */
export const bits = (relevance) => (relevance < 1000 ? relevance.toFixed(relevance < 100 ? 2 : 1) : whole(relevance));

/**
 * Only all reads 100%, and only none reads 0%.
 * @param {number} share
 * @returns {string}
 */
export function percent(share) {
  if (share === 0 || share === 1) {
    return `${100 * share}%`;
  }
  return share < 0.0005 ? "<0.1%" : share >= 0.9995 ? ">99.9%" : `${(100 * share).toFixed(1)}%`;
}

/** @type {(log: LogCounts) => string} */
export const countsOf = (log) =>
  [counted(log.cases, "case"), counted(log.events, "event"), counted(log.activities, "activity", "activities"), counted(log.variants, "variant")].join(" · ");

/** @type {(error: unknown) => string} */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));
