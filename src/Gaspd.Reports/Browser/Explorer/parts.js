import { counted, percent, whole } from "./wording.js";

/** @import { Sheet } from "./explorer.js" */
/** @import { Variant } from "./facts.js" */
/** @typedef {{ seconds: number, count: number, median: string, mean: string, total: string }} Wait Seconds are the total, over that many steps. */
/** @typedef {{ name: string | null, count: number, wait?: Wait }} Escape Steps that follow no arc. Without a name, the case ended. */
/** @typedef {{ name: string, visits: number, count: number }} Member */
/** @typedef {{ name: string, count: number, variants: number[], escapes: Escape[], work?: Wait, time?: Wait, members?: Member[], orders?: Variant[] }} NodeFacts Only a group has members. */
/** @typedef {{ from: number, to: number, count: number, wait?: Wait, withWork?: Wait, variants: number[] }} ArcFacts */
/** @typedef {{ id: number, member?: string } | { from: number, to: number }} Part A box, a member of a group, or an arc. */

/** @type {(arcs: ArcFacts[]) => number} */
const sumOfCounts = (arcs) => arcs.reduce((sum, arc) => sum + arc.count, 0);

/** @type {(sheet: Sheet, part: { from: number, to: number }) => ArcFacts} */
export const arcFactsOf = (sheet, { from, to }) => sheet.arcFacts.filter((arc) => arc.from === from && arc.to === to)[0];

/**
 * A box's activity, or a group's members. The start and the end have none.
 * @param {Sheet} sheet
 * @param {number} id
 * @returns {string[]}
 */
export function activitiesAt({ nodeFacts }, id) {
  return id > 0 && id < nodeFacts.length - 1 ? (nodeFacts[id].members ?? [nodeFacts[id]]).map(({ name }) => name) : [];
}

/**
 * A box's name in a list, where a group goes by its busiest member.
 * @param {Sheet} sheet
 * @param {number} id
 * @returns {string}
 */
export function nodeName({ nodeFacts }, id) {
  const { name, members } = nodeFacts[id];
  const busiest = members?.reduce((best, member) => (member.count > best.count ? member : best));
  return members ? `[${busiest?.name} +${members.length - 1}]` : name;
}

/** @type {(escape: Escape) => string} */
export const escapeName = ({ name }) => name ?? "end";

/** @type {(title: string, wait: Wait | undefined, unit: string) => string | undefined} */
const timeSentence = (title, wait, unit) =>
  wait && `${title}: median ${wait.median}, mean ${wait.mean}, ${wait.total} in all, over ${counted(wait.count, unit)}.`;

/**
 * A part of the map in words.
 * @param {Sheet} sheet
 * @param {Part} part
 * @returns {{ title: string, text: string }}
 */
export function describePart(sheet, part) {
  const [title, ...sentences] = "id" in part ? boxSentences(sheet, part.id, part.member) : arcSentences(sheet, arcFactsOf(sheet, part));
  return { title: String(title), text: sentences.filter(Boolean).join(" ") };
}

/**
 * @param {Sheet} sheet
 * @param {ArcFacts} arc
 * @returns {(string | undefined)[]} The title comes first.
 */
function arcSentences(sheet, { from, to, count, wait, withWork }) {
  const source = sheet.nodeFacts[from].count;
  return [
    `${nodeName(sheet, from)} → ${nodeName(sheet, to)}`,
    `Taken ${counted(count, "time")}${source ? `, ${percent(count / source)} of the ${whole(source)} at its source` : ""}.`,
    timeSentence("Wait", wait, "step"),
    withWork && `With the work that follows: median ${withWork.median}, mean ${withWork.mean}.`,
  ];
}

/**
 * @param {Sheet} sheet
 * @param {number} id
 * @param {string} [memberName]
 * @returns {(string | false | undefined)[]} The title comes first.
 */
function boxSentences(sheet, id, memberName) {
  const { nodeFacts, arcFacts } = sheet;
  const { name, count, members, time, work } = nodeFacts[id];
  const member = members?.find((one) => one.name === memberName);
  const places = nodeFacts.slice(1, -1).flatMap((node) => /** @type {{ name: string, count: number }[]} */ (node.members ?? [node])).filter((place) => place.name === (member?.name ?? name));
  /** @type {(events: number) => string} */
  const here = (events) => counted(events, "event")
    + (places.length > 1 ? ` here, of ${whole(places.reduce((sum, place) => sum + place.count, 0))} in its ${places.length} places.` : ".");
  if (member) {
    return [member.name, here(member.count), `It is in ${whole(member.visits)} of this group's ${counted(count, "visit")}.`];
  }
  const arriving = id === 0 ? 0 : count - sumOfCounts(arcFacts.filter((arc) => arc.to === id));
  const leaving = id === nodeFacts.length - 1 ? 0 : count - sumOfCounts(arcFacts.filter((arc) => arc.from === id));
  return [
    members ? `${members.length} activities in any order` : name,
    members ? `${counted(count, "visit")}.` : activitiesAt(sheet, id).length ? here(count) : `${counted(count, "case")}.`,
    arriving > 0 && `${whole(arriving)} arrived by no drawn arc.`,
    leaving > 0 && `${whole(leaving)} left by no drawn arc.`,
    timeSentence("Time spent here", time, "visit"),
    timeSentence("Work", work, "event"),
  ];
}
