/** @typedef {{ x: number, y: number }} Point */
/** @typedef {Point & { width: number, height: number }} Area */

// Below this scale a name cannot be read, so a larger map opens at its start instead of whole.
const SMALLEST_READABLE = 0.55;
// At this scale the text of a map is 12 px high.
const COMFORTABLE = 12 / 14;
// A line of warnings above the map must not cost the sight of its end.
const NEARLY_COMFORTABLE = 11 / 14;
const LARGEST_FIT = 1.15;
const LARGEST = 4;

/** Pans and zooms a picture inside its frame, by mouse, touch and keyboard. */
export class Camera {
  /** @type {SVGSVGElement | null} */
  #picture = null;
  /** @type {Map<number, Point>} */
  #pointers = new Map();
  #frame;
  #changed;
  #size = { width: 1, height: 1 };
  #start = { x: 0, y: 0 };
  #centre = { x: 0, y: 0 };
  #scale = 1;
  #travel = 0;
  #moved = false;
  #whole = false;
  #smallest = SMALLEST_READABLE;

  /**
   * @param {HTMLElement} frame
   * @param {(part: Area | null) => void} changed Told the part in view, or null if that is everything.
   */
  constructor(frame, changed) {
    this.#frame = frame;
    this.#changed = changed;
    frame.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    frame.addEventListener("dblclick", (event) => this.zoom(2, this.#offset(event)));
    frame.addEventListener("keydown", (event) => this.#key(event));
    frame.addEventListener("pointermove", (event) => this.#drag(event));
    frame.addEventListener("pointerdown", (event) => {
      this.#travel = 0;
      if (event.button === 0) {
        this.#pointers.set(event.pointerId, this.#offset(event));
      }
    });
    for (const name of /** @type {const} */ (["pointerup", "pointercancel", "pointerleave"])) {
      frame.addEventListener(name, (event) => this.#pointers.delete(event.pointerId));
    }
    new ResizeObserver(() => frame.clientWidth && (this.#moved ? this.#apply() : this.#open())).observe(frame);
  }

  /** Whether the last press was a drag rather than a click. */
  get dragged() {
    return this.#travel > 5;
  }

  /**
   * @param {SVGSVGElement} picture
   * @param {Point} start Where to look if the picture is too large to be read whole.
   * @param {boolean} comfortable Whether text of 12 px matters more than seeing the whole picture.
   * @param {boolean} stay Whether it is the same map redrawn, so that the user's pan and zoom hold.
   */
  show(picture, start, comfortable, stay = false) {
    const wasWhole = stay && this.#fitting() >= this.#smallest;
    this.#smallest = comfortable && !wasWhole ? NEARLY_COMFORTABLE : SMALLEST_READABLE;
    const { width, height } = picture.viewBox.baseVal;
    [this.#picture, this.#size, this.#start] = [picture, { width, height }, start];
    if (stay && this.#moved) {
      this.#apply();
    } else {
      this.#open();
    }
  }

  /** Shows the whole picture, and those after it too until the user zooms. */
  fit() {
    this.#whole = true;
    this.#open();
  }

  /**
   * @param {number} factor
   * @param {Point} about The point that stays in place, from the frame's centre.
   */
  zoom(factor, about = { x: 0, y: 0 }) {
    const scale = Math.max(Math.min(this.#scale * factor, LARGEST), 0.7 * this.#fitting());
    const shift = 1 / this.#scale - 1 / scale;
    this.#whole = false;
    this.lookAt({ x: this.#centre.x + about.x * shift, y: this.#centre.y + about.y * shift }, scale);
  }

  /** @param {Point} point Brought into view, near enough to read. */
  reveal(point) {
    if (this.#moved || this.#scale > this.#fitting() || this.#scale < SMALLEST_READABLE) {
      this.lookAt(point, Math.max(this.#scale, COMFORTABLE));
    }
  }

  /**
   * The centre stays on the picture, so that it cannot be lost.
   * @param {Point} centre
   * @param {number} scale
   */
  lookAt({ x, y }, scale = this.#scale) {
    this.#centre = { x: Math.max(Math.min(x, this.#size.width), 0), y: Math.max(Math.min(y, this.#size.height), 0) };
    [this.#scale, this.#moved] = [scale, true];
    this.#apply();
  }

  #fitting() {
    return Math.min(this.#frame.clientWidth / this.#size.width, this.#frame.clientHeight / this.#size.height, LARGEST_FIT) || 1;
  }

  #open() {
    const { width, height } = this.#size;
    const whole = this.#whole || this.#fitting() >= this.#smallest;
    this.#scale = whole ? this.#fitting() : COMFORTABLE;
    const half = this.#frame.clientWidth / this.#scale / 2;
    const x = width <= 2 * half ? width / 2 : Math.max(Math.min(this.#start.x, width - half), half);
    this.#centre = { x, y: Math.min(this.#frame.clientHeight / this.#scale, height) / 2 };
    this.#moved = false;
    this.#apply();
  }

  /**
   * @param {number} x
   * @param {number} y
   */
  #pan(x, y) {
    this.lookAt({ x: this.#centre.x + x / this.#scale, y: this.#centre.y + y / this.#scale });
  }

  #apply() {
    const [width, height] = [this.#frame.clientWidth / this.#scale, this.#frame.clientHeight / this.#scale];
    const [x, y] = [this.#centre.x - width / 2, this.#centre.y - height / 2];
    const whole = x < 1 && y < 1 && x + width > this.#size.width - 1 && y + height > this.#size.height - 1;
    this.#picture?.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    this.#changed(whole || !this.#picture?.isConnected ? null : { x, y, width, height });
  }

  /** @param {MouseEvent} event */
  #offset(event) {
    const box = this.#frame.getBoundingClientRect();
    return { x: event.clientX - box.left - box.width / 2, y: event.clientY - box.top - box.height / 2 };
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    // A touchpad's pinch comes as a wheel with Ctrl, in small steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
    this.zoom(Math.exp(-0.002 * Math.max(Math.min(pixels, 150), -150)), this.#offset(event));
  }

  /** @param {PointerEvent} event */
  #drag(event) {
    const [before, now] = [this.#pointers.get(event.pointerId), this.#offset(event)];
    if (!before) {
      return;
    }
    const other = [...this.#pointers.values()].find((point) => point !== before);
    this.#pointers.set(event.pointerId, now);
    this.#travel += Math.hypot(now.x - before.x, now.y - before.y);
    if (this.dragged) {
      this.#frame.setPointerCapture(event.pointerId);
      this.#pan((before.x - now.x) / this.#pointers.size, (before.y - now.y) / this.#pointers.size);
    }
    if (other) {
      const spread = Math.hypot(now.x - other.x, now.y - other.y) / (Math.hypot(before.x - other.x, before.y - other.y) || 1);
      this.zoom(spread, { x: (now.x + other.x) / 2, y: (now.y + other.y) / 2 });
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const action = {
      ArrowLeft: () => this.#pan(-80, 0),
      ArrowRight: () => this.#pan(80, 0),
      ArrowUp: () => this.#pan(0, -80),
      ArrowDown: () => this.#pan(0, 80),
      "+": () => this.zoom(1.4),
      "=": () => this.zoom(1.4),
      "-": () => this.zoom(1 / 1.4),
      0: () => this.fit(),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action();
    }
  }
}
