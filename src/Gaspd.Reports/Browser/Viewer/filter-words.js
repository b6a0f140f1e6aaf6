import { calendarDate, fromList } from "./units.js";

/** @typedef {Record<string, string>} Filter Options that together choose some cases, named as on the command line. A label is only for its chip. */

const NAMES_SHOWN = 3;

/** @type {(names: string[]) => string} */
const anyOf = (names) => [...new Set(names)].map((name, index) => (index < NAMES_SHOWN ? name : "…")).slice(0, NAMES_SHOWN + 1).join(" or ");

/** @type {(list: string) => string} */
export const alternatives = (list) => anyOf(fromList(list));

/** @type {(time: string) => string} */
export const spacedTime = (time) => time.replace(/(?<=\d)(?=[a-z])/, " ");

/** @type {(list: string) => string} */
function whereWords(list) {
  const tests = fromList(list).map((test) => /^(.*?)(<=|>=|!=|[<>=~])(.*)$/s.exec(test)?.slice(1) ?? [test, "", ""]);
  /** @type {Record<string, string>} */
  const signs = { "=": "is", "!=": "is not", "~": "contains", "<=": "≤", ">=": "≥" };
  const [name, sign] = tests[0] ?? [];
  return tests.every((test) => test[0] === name && test[1] === sign)
    ? `${name} ${signs[sign] ?? sign} ${anyOf(tests.map((test) => test[2]))}`
    : tests.map((test, index) => `${index && test[0] === name ? "" : `${test[0]} `}${signs[test[1]] ?? test[1]} ${test[2]}`).join(" and ");
}

/** @type {Record<string, (value: string) => string>} */
const OPTION_WORDS = {
  with: (list) => `with ${alternatives(list)}`,
  without: (list) => `without ${alternatives(list)}`,
  "starts-with": (list) => `starts with ${alternatives(list)}`,
  "ends-with": (list) => `ends with ${alternatives(list)}`,
  step: (list) => fromList(list).join(", directly "),
  sequence: (list) => fromList(list).join(", later "),
  variant: (list) => `variant ${fromList(list).join(" → ")}`,
  where: whereWords,
  from: (date) => `started from ${calendarDate(date)}`,
  until: (date) => `started before ${calendarDate(date)}`,
  "active-from": (date) => `under way from ${calendarDate(date)}`,
  "active-until": (date) => `under way before ${calendarDate(date)}`,
  "longer-than": (time) => `over ${spacedTime(time)}`,
  "shorter-than": (time) => `under ${spacedTime(time)}`,
};

/**
 * A filter as its chip says it. An option without words of its own is shown as it is.
 * @param {Filter} filter
 * @returns {string}
 */
export function describeFilter({ start, stop, label, ...options }) {
  const words = Object.entries(options)
    .map(([name, value]) => (Object.hasOwn(OPTION_WORDS, name) ? OPTION_WORDS[name](value) : `${name} ${value}`))
    .join(", ").replace(/^(started|under way)( from .*), \1 before/, "$1$2, before");
  const clock = (start || stop) && `${start ? alternatives(start) : "start"} to ${stop ? alternatives(stop) : "end"}`;
  return label ?? (clock ? `${clock}: ${words}` : words.replace(/^(?=over |under \d)/, "takes "));
}
