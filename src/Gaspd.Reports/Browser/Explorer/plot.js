import { byId, fill, svg } from "./dom.js";
import { KINDS } from "./fronts.js";
import { bits, whole } from "./wording.js";

/** @import { Front, Model } from "./explorer.js" */
/** @typedef {{ model: Model, rival: boolean, x: number, y: number }} Dot */

const WIDTH = 318;
const AREA = { left: 34, right: 304, top: 22, bottom: 166 };

/**
 * Round numbers that span a range in about four steps.
 * @param {number} low
 * @param {number} high
 * @returns {number[]}
 */
function ticks(low, high) {
  const rough = (high - low || 1) / 5;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  const count = Math.max(Math.ceil(high / step) - first, 1) + 1;
  return Array.from({ length: count }, (_, index) => Number(((first + index) * step).toPrecision(12)));
}

/** @type {(marks: number[], from: number, to: number) => (value: number) => number} */
const scaleOf = (marks, from, to) => (value) => from + ((to - from) * (value - marks[0])) / (marks[marks.length - 1] - marks[0]);

/** Relevance against size, for the front and for DFvM. */
export class Plot {
  #root = byId("plot");
  #chosen = svg("circle", { class: "ring", r: 5.5 });
  #near = svg("circle", { class: "ring near", r: 5.5, visibility: "hidden" });
  #readout = svg("text", { class: "readout", x: AREA.right, y: AREA.top + 13, "text-anchor": "end" });
  /** @type {Dot[]} */
  #dots = [];
  /** @type {Front | null} */
  #front = null;
  /** @type {keyof typeof KINDS} */
  #kind = "strict";

  // The axes only ever widen, so that the front is seen to move from one generation to the next.
  #span = { size: 10, low: Infinity, high: -Infinity };

  /** @param {(size: number, rival: boolean) => void} choose */
  constructor(choose) {
    this.#root.onpointermove = (event) => this.#hover(this.#nearest(event));
    this.#root.onpointerleave = () => this.#hover(undefined);
    this.#root.onclick = (event) => {
      const dot = this.#nearest(event);
      if (dot) {
        choose(dot.model.size, dot.rival);
      }
    };
  }

  /**
   * @param {Front} front
   * @param {Model | undefined} chosen
   * @param {keyof typeof KINDS} kind
   */
  show(front, chosen, kind) {
    if (kind !== this.#kind) {
      [this.#kind, this.#span] = [kind, { size: 10, low: Infinity, high: -Infinity }];
    }
    if (front !== this.#front) {
      this.#front = front;
      this.#draw(front);
    }
    this.#place(this.#chosen, this.#dots.find((dot) => dot.model === chosen));
  }

  /** Leaves the plot empty until the next front. */
  forget() {
    [this.#front, this.#dots] = [null, []];
    fill(this.#root);
  }

  /** @param {Front} front */
  #draw({ models, baseline, scores }) {
    const all = [...models, ...baseline];
    const values = all.length ? all.flatMap((model) => [model.relevance, (model.holdout ?? model).relevance]) : [scores.empty];
    const { size, low, high } = this.#span;
    this.#span = { size: Math.max(size, ...all.map((model) => model.size)), low: Math.min(low, ...values), high: Math.max(high, ...values) };
    const [across, up] = [ticks(0, this.#span.size), ticks(this.#span.low, this.#span.high)];
    const [x, y] = [scaleOf(across, AREA.left, AREA.right), scaleOf(up, AREA.bottom, AREA.top)];
    const r = models.length > 50 ? 1.7 : 2.4;

    /** @type {(curve: Model[], name: string) => SVGElement} */
    const series = (curve, name) => {
      /** @type {(value: (model: Model) => number) => string} */
      const steps = (value) => curve.map((model, index) => `${index ? "H" : "M"}${x(model.size)}${index ? "V" : " "}${y(value(model))}`).join("");
      return svg("g", { class: name },
        svg("path", { class: "curve", d: steps((model) => model.relevance) }),
        scores.holdout && svg("path", { class: "curve holdout", d: steps((model) => (model.holdout ?? model).relevance) }),
        ...curve.filter((model) => !model.omitted).map((model) => svg("circle", { class: "point", "data-size": model.size, cx: x(model.size), cy: y(model.relevance), r })));
    };

    this.#dots = all
      .map((model, index) => ({ model, rival: index >= models.length, x: x(model.size), y: y(model.relevance) }))
      .filter((dot) => !dot.model.omitted);
    byId("baseline-key").textContent = KINDS[this.#kind].baseline;
    byId("holdout-key").hidden = !scores.holdout;
    fill(this.#root,
      ...up.flatMap((value) => [
        svg("path", { class: "grid", d: `M${AREA.left} ${y(value)}H${AREA.right}` }),
        svg("text", { x: AREA.left - 6, y: y(value) + 4, "text-anchor": "end" }, value < 1e4 ? String(value) : `${value / 1000}k`),
      ]),
      ...across.map((value) => svg("text", { x: x(value), y: AREA.bottom + 15, "text-anchor": "middle" }, whole(value))),
      svg("text", { x: 0, y: 11 }, `${KINDS[this.#kind].axis} (less is better)`),
      svg("text", { x: (AREA.left + AREA.right) / 2, y: AREA.bottom + 30, "text-anchor": "middle" }, "Size"),
      series(baseline, "baseline"), series(models, "front"), this.#near, this.#chosen, this.#readout);
  }

  /**
   * Points are too small to hit, so the nearest one counts. Where the curves meet, that is the front's.
   * @param {MouseEvent} event
   * @returns {Dot | undefined}
   */
  #nearest(event) {
    const box = this.#root.getBoundingClientRect();
    const [x, y] = [event.clientX - box.left, event.clientY - box.top].map((offset) => (offset * WIDTH) / box.width);
    /** @type {(dot: Dot) => number} */
    const distance = (dot) => Math.hypot(dot.x - x, dot.y - y) + (dot.rival ? 1 : 0);
    return this.#dots.reduce((best, dot) => (distance(dot) < distance(best) ? dot : best), this.#dots[0]);
  }

  /** @param {Dot | undefined} dot */
  #hover(dot) {
    this.#place(this.#near, dot);
    this.#readout.textContent = dot ? `${dot.rival ? `${KINDS[this.#kind].baseline}, size` : "Size"} ${dot.model.size}: ${bits(dot.model.relevance)} bits` : "";
  }

  /**
   * @param {SVGElement} ring
   * @param {Dot | undefined} dot
   */
  #place(ring, dot) {
    ring.setAttribute("visibility", dot ? "visible" : "hidden");
    ring.setAttribute("transform", `translate(${dot?.x ?? 0} ${dot?.y ?? 0})`);
  }
}
