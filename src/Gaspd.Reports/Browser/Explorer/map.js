import { Camera } from "./camera.js";
import { byId, fill, html, inputById } from "./dom.js";
import { Overview } from "./overview.js";

/** @type {(node: Element) => string} */
const nameOf = (node) => node.querySelector("title")?.textContent ?? "";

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
  #labels = "probability";
  /** @type {SVGElement | null} What a click or a search keeps lit. */
  #pinned = null;

  constructor() {
    byId("zoom-in").onclick = () => this.#camera.zoom(1.4);
    byId("zoom-out").onclick = () => this.#camera.zoom(1 / 1.4);
    byId("fit").onclick = () => this.#camera.fit();
    byId("labels").onchange = (event) => {
      this.#labels = /** @type {HTMLInputElement} */ (event.target).value;
      this.#relabel();
    };
    /** @type {(event: Event) => SVGElement | null} */
    const partOf = (event) => /** @type {Element} */ (event.target).closest(".node, .arc, .label");
    this.#frame.onpointerover = (event) => event.buttons || this.#light(partOf(event) ?? this.#pinned);
    this.#frame.onpointerleave = () => this.#light(this.#pinned);
    this.#frame.onclick = (event) => this.#camera.dragged || this.#pin(partOf(event));
    this.#frame.onkeydown = (event) => void (event.key === "Escape" && this.#pin(null));
    this.#find.onchange = () => {
      this.#pin(this.#nodesOf(this.#find.value)[0] ?? null);
      if (this.#pinned) {
        this.#camera.reveal(centreOf(this.#pinned));
      }
    };
    this.#listActivities();
  }

  /** @param {string} source The SVG. The same one again leaves the user's pan and zoom alone. */
  show(source) {
    byId("map-message").textContent = "";
    if (source === this.#source) {
      return;
    }
    const picture = /** @type {SVGSVGElement} */ (new DOMParser().parseFromString(source, "image/svg+xml").querySelector("svg"));
    const sought = this.#find.value;
    this.#source = source;
    fill(this.#frame, picture);
    this.#overview.show(picture);
    this.#camera.show(picture, centreOf(this.#all(".node")[0]));
    this.#relabel();
    this.#listActivities();
    this.#pin(this.#nodesOf(sought)[0] ?? null);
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
  #nodesOf = (activity) => this.#all(".activity").filter((node) => nameOf(node) === activity);

  #listActivities() {
    const names = [...new Set(this.#all(".activity").map(nameOf))].sort(new Intl.Collator(undefined, { numeric: true }).compare);
    fill(this.#find, html("option", { value: "" }, "Find an activity"), ...names.map((name) => html("option", { value: name }, name)));
  }

  #relabel() {
    for (const label of this.#all(".label")) {
      /** @type {Element} */ (label.lastElementChild).textContent = label.dataset[this.#labels] ?? "";
    }
  }

  /** @param {SVGElement | null} part */
  #pin(part) {
    this.#pinned = part;
    this.#find.value = part?.matches(".activity") ? nameOf(part) : "";
    this.#light(part);
  }

  /** @param {SVGElement | null} part */
  #light(part) {
    const [parts, words] = !part ? [[], ""] : part.matches(".node") ? this.#aboutNode(part) : this.#aboutArc(part);
    this.#all(".lit").forEach((element) => element.classList.remove("lit"));
    parts.forEach((element) => element.classList.add("lit"));
    this.#frame.firstElementChild?.classList.toggle("pointing", Boolean(part));
    byId("pointed").textContent = words;
  }

  /**
   * @param {SVGElement} node
   * @returns {[SVGElement[], string]}
   */
  #aboutNode(node) {
    const { id, count } = node.dataset;
    const twins = node.matches(".activity") ? this.#nodesOf(nameOf(node)) : [node];
    const places = twins.length > 1 ? ` here. It has ${twins.length} places in this map.` : "";
    return [[...twins, ...this.#all(`[data-from="${id}"], [data-to="${id}"]`)], `${nameOf(node)}: ${count}${places}`];
  }

  /**
   * @param {SVGElement} arc
   * @returns {[SVGElement[], string]}
   */
  #aboutArc({ dataset: { from, to } }) {
    const [line, label] = this.#all(`[data-from="${from}"][data-to="${to}"]`);
    const ends = [from, to].flatMap((id) => this.#all(`[data-id="${id}"]`));
    return [[line, label, ...ends], `${ends.map(nameOf).join(" → ")}: probability ${label.dataset.probability}, count ${label.dataset.count}`];
  }
}
