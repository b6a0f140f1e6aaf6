import { Camera } from "./camera.js";
import { byId, fill, html, inputById, svg } from "./dom.js";
import { Overview } from "./overview.js";
import { whole } from "./wording.js";

/** @import { Part } from "./parts.js" */

/** @type {(element: SVGElement) => Part} */
const partFrom = ({ dataset: { id, from, to } }) => (id ? { id: Number(id) } : { from: Number(from), to: Number(to) });

/** @type {(node: Element) => { x: number, y: number }} */
const centreOf = (node) => {
  const box = /** @type {SVGRectElement} */ (node.querySelector("rect"));
  return { x: box.x.baseVal.value + box.width.baseVal.value / 2, y: box.y.baseVal.value };
};

/** The map on the page: its picture, its labels, and what lights up under the pointer. */
export class ProcessMap {
  #frame = byId("map");
  #find = inputById("find");
  /** @type {Overview} */
  #overview = new Overview((point) => this.#camera.lookAt(point));
  #camera = new Camera(this.#frame, (part) => this.#overview.mark(part));
  #source = "";
  #describe;
  #selected;
  /** @type {SVGElement | null} What a click or a search keeps lit. */
  #pinned = null;
  /** @type {Part | null} */
  #part = null;
  /** @type {string[][]} Each box's activities, by id. */
  #activities = [];

  /**
   * @param {(part: Part) => string} describe
   * @param {(part: Part | null) => void} selected Told what is pinned.
   */
  constructor(describe, selected) {
    this.#describe = describe;
    this.#selected = selected;
    byId("zoom-in").onclick = () => this.#camera.zoom(1.4);
    byId("zoom-out").onclick = () => this.#camera.zoom(1 / 1.4);
    byId("fit").onclick = () => this.#camera.fit();
    /** @type {(event: Event) => SVGElement | null} */
    const partOf = (event) => /** @type {Element} */ (event.target).closest(".node, .arc, .label, .early-end");
    this.#frame.onpointerover = (event) => event.buttons || this.#light(partOf(event) ?? this.#pinned);
    this.#frame.onpointerleave = () => this.#light(this.#pinned);
    this.#frame.onclick = (event) => this.#camera.dragged || this.#pin(partOf(event));
    this.#frame.onkeydown = (event) => {
      if (event.key === "Escape") {
        this.#pin(null);
      } else if ((event.key === "Enter" || event.key === " ") && partOf(event)) {
        event.preventDefault();
        this.#pin(partOf(event));
        byId("selection").focus();
      }
    };
    this.#frame.addEventListener("focusin", (event) => {
      const node = partOf(event);
      if (node?.matches(":focus-visible")) {
        this.#light(node);
        this.#camera.reveal(centreOf(node));
      }
    });
    this.#find.onchange = () => {
      this.select(this.#placeOf(this.#find.value));
    };
    this.#listActivities();
  }

  /**
   * @param {string} source The SVG. The same one again leaves the user's pan and zoom alone.
   * @param {boolean} comfortable Whether text of 12 px matters more than seeing the whole map.
   * @param {string[][]} activities Each box's, by id.
   * @param {boolean} stay Whether it is the same map redrawn, so that the view and the selection hold.
   */
  show(source, comfortable, activities, stay) {
    byId("map-message").textContent = "";
    if (source === this.#source) {
      this.#mark(this.#part);
      return;
    }
    const picture = /** @type {SVGSVGElement} */ (new DOMParser().parseFromString(source, "image/svg+xml").querySelector("svg"));
    const [sought, part] = [this.#find.value, stay && this.#part];
    [this.#source, this.#activities] = [source, activities];
    fill(this.#frame, picture);
    this.#overview.show(picture);
    this.#camera.show(picture, centreOf(this.#all(".node")[0]), comfortable, stay);
    this.#all(".node").forEach((node) => Object.assign(node, { tabIndex: 0, role: "button" }));
    this.#listActivities();
    this.#mark(part || this.#placeOf(sought));
  }

  /** @param {Part | null} part Pinned, and brought into view. */
  select(part) {
    this.#mark(part);
    if (part) {
      this.#camera.reveal(centreOf(this.#all(`[data-id="${"id" in part ? part.id : part.from}"]`)[0]));
    }
  }

  /** @param {{ id: number, running: number, atRisk: number, overdue: number }[]} standing Open cases, shown beside each box. */
  badge(standing) {
    this.#all(".badge").forEach((badge) => badge.remove());
    for (const { id, running, atRisk, overdue } of standing) {
      const box = /** @type {SVGRectElement} */ (this.#all(`[data-id="${id}"] > rect`)[0]);
      let x = box.x.baseVal.value - 8;
      for (const [state, cases] of Object.entries({ overdue, atRisk, running: running - atRisk }).filter(([, count]) => count > 0)) {
        const [text, y] = [whole(cases), box.y.baseVal.value];
        const width = 12 + 8 * text.length;
        this.#frame.firstElementChild?.append(svg("g", { class: `badge ${state}` },
          svg("rect", { x, y: y - 18, width, height: 20, rx: 10 }), svg("text", { x: x + width / 2, y: y - 3 }, text)));
        x += width + 1;
      }
    }
  }

  /** @param {string} message Stands in place of a picture. */
  say(message) {
    this.#source = "";
    fill(this.#frame);
    this.#overview.mark(null);
    this.#listActivities();
    this.#pin(null);
    byId("map-message").textContent = message;
  }

  /** @type {(selector: string) => SVGElement[]} */
  #all = (selector) => /** @type {SVGElement[]} */ ([...this.#frame.querySelectorAll(selector)]);

  /** @type {(activity: string) => SVGElement[]} */
  #nodesOf = (activity) => this.#all(".node").filter((node) => this.#activities[Number(node.dataset.id)].includes(activity));

  /** @type {(activity: string) => Part | null} */
  #placeOf = (activity) => {
    const node = this.#nodesOf(activity)[0];
    return node ? { ...partFrom(node), ...(node.matches(".group") ? { member: activity } : {}) } : null;
  };

  /** @param {Part | null} part */
  #mark(part) {
    const selector = part && ("id" in part ? `[data-id="${part.id}"]` : `[data-from="${part.from}"][data-to="${part.to}"]`);
    this.#pin(selector ? this.#all(selector)[0] : null, part);
  }

  #listActivities() {
    const names = [...new Set(this.#source ? this.#activities.flat() : [])].sort(new Intl.Collator(undefined, { numeric: true }).compare);
    fill(this.#find, html("option", { value: "" }, "Find an activity"), ...names.map((name) => html("option", { value: name }, name)));
  }

  /**
   * @param {SVGElement | null} element
   * @param {Part | null} part
   */
  #pin(element, part = element && partFrom(element)) {
    [this.#pinned, this.#part] = [element, part];
    this.#find.value = part && "id" in part ? part.member ?? (element?.matches(".activity") ? this.#activities[part.id][0] : "") : "";
    this.#light(element);
    this.#selected(part);
  }

  /** @param {SVGElement | null} part */
  #light(part) {
    const parts = !part ? [] : part.matches(".node") ? this.#aboutNode(part) : this.#aboutArc(part);
    this.#all(".lit").forEach((element) => element.classList.remove("lit"));
    parts.forEach((element) => element.classList.add("lit"));
    this.#frame.firstElementChild?.classList.toggle("pointing", Boolean(part));
    byId("pointed").textContent = part && part !== this.#pinned ? this.#describe(partFrom(part)) : "";
  }

  /**
   * @param {SVGElement} node
   * @returns {SVGElement[]}
   */
  #aboutNode(node) {
    const { id } = node.dataset;
    const twins = node.matches(".activity") ? this.#nodesOf(this.#activities[Number(id)][0]) : [node];
    return [...twins, ...this.#all(`[data-from="${id}"], [data-to="${id}"]`)];
  }

  /**
   * @param {SVGElement} arc
   * @returns {SVGElement[]}
   */
  #aboutArc({ dataset: { from, to } }) {
    return this.#all(`[data-from="${from}"][data-to="${to}"], [data-id="${from}"], [data-id="${to}"]`);
  }
}
