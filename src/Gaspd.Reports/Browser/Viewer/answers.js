// The shapes of the server's answers to questions about a run. /openapi.json describes each member.

/** @import { Changes } from "./notices.js" */

/** @typedef {{ name: string, kind: "text" | "number" | "date", isResource: boolean, ofCase: boolean, distinct: number | null, min?: string, max?: string, values: { value: string, count: number }[] }} Attribute */
/** @typedef {{ activities: { name: string }[], attributes: Attribute[], hasIds: boolean, hasTimes: boolean }} Catalog */
/** @typedef {{ trace: string[], cases: number, medianSeconds: number | null, filter: string | null }} VariantRow */
/** @typedef {{ total: number, cases: number, variants: VariantRow[] }} VariantPage */
/** @typedef {{ activity: string, start: string | null, end: string | null }} CaseEvent */
/** @typedef {{ id: string | null, start: string | null, seconds: number | null, eventCount: number, events: CaseEvent[] }} Case */
/** @typedef {Case & { status: string, due: string, risk: number | null, lastActivity: string }} OpenCase */
/** @typedef {{ id: number, running: number, atRisk: number, overdue: number }} Standing */
/** @typedef {{ before: number, after: number, text: string, kind?: string }} Difference */
/** @typedef {Omit<Changes, "changes"> & { beforeCases: number, afterCases: number, notes: string[], duration: Difference | null, attributes: Difference[], changes: Difference[] }} Comparison */

export {};
