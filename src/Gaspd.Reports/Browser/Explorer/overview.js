import { byId, fill, svg } from "./dom.js";

/** @import { Area, Point } from "./camera.js" */

const LONGEST_SIDE = 150;

/** A thumbnail that shows which part of a large map is in view. Pressing it moves there. */
export class Overview {
  #root = byId("overview");
  #window = svg("rect", { class: "window" });
  #scale = 1;

  /** @param {(point: Point) => void} moveTo */
  constructor(moveTo) {
    /** @type {(event: PointerEvent) => void} */
    const follow = (event) => {
      const box = this.#root.getBoundingClientRect();
      if (event.buttons) {
        this.#root.setPointerCapture(event.pointerId);
        moveTo({ x: (event.clientX - box.left) / this.#scale, y: (event.clientY - box.top) / this.#scale });
      }
    };
    [this.#root.onpointerdown, this.#root.onpointermove] = [follow, follow];
  }

  /** @param {SVGSVGElement} picture Only its nodes are drawn, since arcs would be a blur. */
  show(picture) {
    const { width, height } = picture.viewBox.baseVal;
    this.#scale = Math.min(LONGEST_SIDE, innerWidth / 5) / Math.max(width, height);
    this.#root.setAttribute("viewBox", `0 0 ${width} ${height}`);
    Object.assign(this.#root.style, { width: `${width * this.#scale}px`, height: `${height * this.#scale}px` });
    fill(this.#root, ...[...picture.querySelectorAll(".node > rect")].map((box) => box.cloneNode()), this.#window);
  }

  /** @param {Area | null} view Null, as when the whole map is in view, hides the thumbnail. */
  mark(view) {
    this.#root.toggleAttribute("hidden", !view);
    Object.entries(view ?? {}).forEach(([name, value]) => this.#window.setAttribute(name, String(value)));
  }
}
