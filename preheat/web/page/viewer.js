// A drawing that can be panned and zoomed by mouse, touch or keyboard.

import { h, parseSvg, patch } from "./dom.js";
import { iconButton } from "./ui.js";

const SVG = "http://www.w3.org/2000/svg";
const ZOOM = 1.4;
const ARROWS = /** @type {Record<string, XY>} */ ({
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
});
/** @typedef {{x: number, y: number, width: number, height: number}} Rect */

export class Viewer {
  svg = document.createElementNS(SVG, "svg");
  drawing = document.createElementNS(SVG, "g");
  overlay = document.createElementNS(SVG, "g");
  /** @type {Rect} */ whole = { x: 0, y: 0, width: 100, height: 100 };
  /** @type {Rect | null} The part in view, or null for the whole. */ window = null;
  source = "";
  owner = "";
  /** @type {(at: XY, target: Element) => void} */ onpick = () => {};
  /** @type {(at: XY) => void} */ onhover = () => {};
  /** Take over a drag that starts on `target`. @type {(target: Element) => ((at: XY, done: boolean) => void) | null} */
  ongrab = () => null;

  /** @param {string} label */
  constructor(label) {
    const { svg } = this;
    svg.append(this.drawing, this.overlay);
    const name = `${label}. Arrow keys pan, plus and minus zoom, and 0 shows all.`;
    for (const [key, value] of Object.entries({ class: "canvas", tabindex: "0", role: "img", "aria-label": name })) {
      svg.setAttribute(key, value);
    }
    svg.addEventListener("wheel", (event) => this.#wheel(event), { passive: false });
    svg.onpointerdown = (event) => this.#drag(event);
    svg.onpointermove = (event) => this.onhover(this.#point(event));
    svg.onkeydown = (event) => this.#key(event);
    new ResizeObserver(() => this.look(this.window)).observe(svg);
  }

  /** Show SVG text. The zoom is kept while `owner` stays the same. Returns whether the text is new.
   * @param {string} text @param {string} owner */
  load(text, owner) {
    if (text === this.source && owner === this.owner) return false;
    const root = parseSvg(text);
    const [x, y, width, height] = (root.getAttribute("viewBox") ?? "").split(" ").map(Number);
    for (const name of ["fill", "font-family", "font-size", "stroke-linejoin"]) {
      this.drawing.setAttribute(name, root.getAttribute(name) ?? "inherit");
    }
    this.drawing.replaceChildren(...root.childNodes);
    this.source = text;
    this.frame({ x, y, width, height }, owner);
    return true;
  }

  /** @param {Rect} whole @param {string} owner */
  frame(whole, owner) {
    this.whole = whole;
    this.look(owner === this.owner ? this.window : null);
    this.owner = owner;
  }

  /** @param {Rect | null} rect */
  look(rect) {
    this.window = rect;
    const { x, y, width, height } = rect ?? this.whole;
    this.svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
    // Marks use this to keep their size on the screen.
    const { clientWidth, clientHeight } = this.svg;
    this.svg.style.setProperty(
      "--pixel",
      String(Math.max(width / (clientWidth || 900), height / (clientHeight || 600))),
    );
  }

  /** Bring something to the middle, with at least a share of the drawing round it. @param {Rect} rect */
  centre(rect, share = 0.35) {
    const width = Math.max(rect.width * 1.4, this.whole.width * share);
    const height = Math.max(rect.height * 1.4, this.whole.height * share);
    const [x, y] = [rect.x + (rect.width - width) / 2, rect.y + (rect.height - height) / 2];
    this.look(width > this.whole.width || height > this.whole.height ? null : { x, y, width, height });
  }

  /** @param {number} factor @param {XY} [about] */
  zoom(factor, about) {
    const { x, y, width, height } = this.window ?? this.whole;
    const [px, py] = about ?? [x + width / 2, y + height / 2];
    const share = width / factor / this.whole.width;
    if (share < 0.01 || share > 4) return;
    this.look({ x: px - (px - x) / factor, y: py - (py - y) / factor, width: width / factor, height: height / factor });
  }

  /** Draw over the drawing. @param {...Child} shapes */
  mark(...shapes) {
    patch(this.overlay, h("g", null, shapes).children);
  }

  /** @param {...Child} extras */
  view(...extras) {
    const controls = [
      iconButton("plus", "Zoom in", () => this.zoom(ZOOM)),
      iconButton("minus", "Zoom out", () => this.zoom(1 / ZOOM)),
      iconButton("fit", "Show all", () => this.look(null)),
    ];
    return h("div.viewer", null, this.svg, h("div.zoom", null, controls), extras);
  }

  /** @param {MouseEvent} event @returns {XY} */
  #point(event) {
    const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(this.svg.getScreenCTM()?.inverse());
    return [x, y];
  }

  /** @param {number} across @param {number} down */
  #pan(across, down) {
    const rect = this.window ?? this.whole;
    this.look({ ...rect, x: rect.x + across, y: rect.y + down });
  }

  /** @param {WheelEvent} event */
  #wheel(event) {
    event.preventDefault();
    this.zoom(ZOOM ** Math.max(-1, Math.min(1, -event.deltaY / 150)), this.#point(event));
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    if (event.ctrlKey || event.metaKey) return;
    const [way, size] = [ARROWS[event.key], (this.window ?? this.whole).width / 10];
    if (way) this.#pan(way[0] * size, way[1] * size);
    else if ("+=-".includes(event.key)) this.zoom(event.key === "-" ? 1 / ZOOM : ZOOM);
    else if (event.key === "0") this.look(null);
    else return;
    event.preventDefault();
  }

  /** @param {PointerEvent} down */
  #drag(down) {
    const target = /** @type {Element} */ (down.target);
    const [start, grab, listening] = [this.#point(down), this.ongrab(target), new AbortController()];
    let moved = false;
    const move = (/** @type {PointerEvent} */ event) => {
      moved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > 4;
      const at = this.#point(event);
      if (moved && grab) grab(at, false);
      else if (moved) this.#pan(start[0] - at[0], start[1] - at[1]);
    };
    const up = (/** @type {PointerEvent} */ event) => {
      listening.abort();
      if (moved) grab?.(this.#point(event), true);
      else if (down.button === 0) this.onpick(start, target);
    };
    addEventListener("pointermove", move, listening);
    addEventListener("pointerup", up, listening);
    addEventListener("pointercancel", () => listening.abort(), listening);
  }
}

/** Give the rectangle round some points. @param {XY[]} points @returns {Rect} */
export function around(points, margin = 0) {
  const [xs, ys] = [0, 1].map((axis) => points.map((each) => each[axis]));
  const [x, y] = [Math.min(...xs) - margin, Math.min(...ys) - margin];
  return { x, y, width: Math.max(...xs) + margin - x, height: Math.max(...ys) + margin - y };
}

/** Turn a point of a plan, whose y runs up, into one of the screen, or back. @param {XY} point @returns {XY} */
export const flipped = ([x, y]) => [x, -y];

/** Write a plan's points for a polygon or polyline. @param {XY[]} points */
export const pointList = (points) => points.map(flipped).join(" ");
