"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const cards = all(".finding");
const filters = document.querySelector(".filters");
const hint = document.querySelector(".hint span");
const NEAREST = 25; // mm of paper across the frame, at the closest zoom
const AROUND = 45; // mm of paper shown to the left and right of the highlighted parts

class Drawing {
  constructor(figure) {
    this.figure = figure;
    this.svg = figure.querySelector("svg");
    this.whole = this.view = this.svg.getAttribute("viewBox").split(" ").map(Number);
    this.groups = all("[data-parts]", this.svg).map((group) => [group, JSON.parse(group.dataset.parts)]);
    for (const button of all("[data-zoom]", figure)) {
      button.addEventListener("click", () => this.zoom(Number(button.dataset.zoom)));
    }
    this.pointers = new Map();
    this.svg.tabIndex = 0;
    const on = (name, act) => this.svg.addEventListener(name, act, { passive: false });
    on("pointerdown", (event) => {
      this.svg.setPointerCapture(event.pointerId);
      this.pointers.set(event.pointerId, [event.clientX, event.clientY]);
    });
    on("pointermove", (event) => this.drag(event));
    for (const name of ["pointerup", "pointercancel"]) on(name, (event) => this.pointers.delete(event.pointerId));
    on("dblclick", (event) => this.zoom(0.5, [event.clientX, event.clientY]));
    on("wheel", (event) => {
      if (event.deltaY > 0 && this.view === this.whole) return; // with nothing more to show, the page scrolls
      event.preventDefault();
      this.zoom(Math.exp(Math.max(-0.4, Math.min(0.4, event.deltaY / (event.deltaMode ? 12 : 300)))), [event.clientX, event.clientY]);
    });
    on("keydown", (event) => this.press(event));
    figure.querySelector(".enlarge").addEventListener("click", () => this.enlarge(!figure.classList.contains("large")));
    addEventListener("keydown", (event) => event.key === "Escape" && this.enlarge(false));
  }

  enlarge(large) {
    this.figure.classList.toggle("large", large);
    const button = this.figure.querySelector(".enlarge");
    button.setAttribute("aria-pressed", large);
    button.textContent = large ? "Close" : "Full window";
  }

  press(event) {
    const step = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] }[event.key];
    const factor = { "+": 0.6, "=": 0.6, "-": 1.667, 0: 0 }[event.key];
    if (event.ctrlKey || event.metaKey || (!step && factor === undefined)) return;
    event.preventDefault();
    if (step) this.pan(...step);
    else this.zoom(factor);
  }

  // One pointer pans, and a second pinches.
  drag({ pointerId, clientX, clientY }) {
    const last = this.pointers.get(pointerId);
    if (!last) return;
    const other = [...this.pointers.values()].find((each) => each !== last);
    const apart = ([x, y]) => Math.hypot(x - other[0], y - other[1]) || 1;
    if (other) this.zoom(apart(last) / apart([clientX, clientY]), other);
    else this.pan(clientX - last[0], clientY - last[1]);
    this.pointers.set(pointerId, [clientX, clientY]);
  }

  show(view) {
    this.view = view;
    this.svg.setAttribute("viewBox", view.join(" "));
  }

  // The point of the screen stays where it is. Without one, the middle does.
  zoom(factor, point) {
    const [x, y, width, height] = this.view;
    if (factor && factor < 1 && width * factor < NEAREST) return;
    const fixed = point
      ? new DOMPoint(...point).matrixTransform(this.svg.getScreenCTM().inverse())
      : { x: x + width / 2, y: y + height / 2 };
    const closer = [fixed.x + (x - fixed.x) * factor, fixed.y + (y - fixed.y) * factor, width * factor, height * factor];
    this.show(factor && (closer[2] < this.whole[2] || closer[3] < this.whole[3]) ? closer : this.whole);
  }

  pan(right, down) {
    const [x, y, width, height] = this.view;
    const scale = this.svg.getScreenCTM().a;
    this.show([x - right / scale, y - down / scale, width, height]);
  }

  // Returns whether any of the parts is on this drawing.
  light(parts) {
    for (const [group, own] of this.groups) group.classList.toggle("lit", own.some((part) => parts.has(part)));
    this.figure.classList.toggle("marked", parts.size > 0);
    return this.svg.querySelector(".lit") !== null;
  }

  frame() {
    const boxes = all(".lit", this.svg).map((group) => group.getBBox());
    this.show(boxes.length ? this.around(boxes) : this.whole);
  }

  // The view that holds the boxes and fills the frame, kept within the drawing.
  around(boxes) {
    const [left, top] = ["x", "y"].map((start) => Math.min(...boxes.map((box) => box[start])));
    const right = Math.max(...boxes.map((box) => box.x + box.width));
    const bottom = Math.max(...boxes.map((box) => box.y + box.height));
    const aspect = this.svg.clientWidth / this.svg.clientHeight || 1;
    const wanted = Math.max(right - left + 2 * AROUND, (bottom - top + AROUND) * aspect);
    const within = (middle, size, start, whole) => {
      const length = Math.min(size, whole);
      return [Math.max(start, Math.min(middle - length / 2, start + whole - length)), length];
    };
    const [x, width] = within((left + right) / 2, wanted, this.whole[0], this.whole[2]);
    const [y, height] = within((top + bottom) / 2, wanted / aspect, this.whole[1], this.whole[3]);
    return [x, y, width, height];
  }
}

const drawings = all(".drawing").map((figure) => new Drawing(figure));

function choose(chosen) {
  for (const card of cards) {
    card.classList.toggle("chosen", card === chosen);
    card.querySelector("h3 button").setAttribute("aria-expanded", card === chosen);
  }
  const parts = chosen ? JSON.parse(chosen.dataset.shows) : [];
  const found = drawings.filter((drawing) => drawing.light(new Set(parts)));
  for (const each of drawings) each.figure.classList.toggle("idle", found.length > 0 && !found.includes(each));
  for (const each of drawings) each.frame();
  if (!hint) return;
  const named = parts.slice(0, 6).join(", ") + (parts.length > 6 ? ` and ${parts.length - 6} more` : "");
  if (!chosen) hint.textContent = "Choose a finding to see its parts.";
  else hint.textContent = found.length ? `Highlighted: ${named}` : "This finding is about nothing on these drawings.";
}

function filter() {
  const statuses = all("[name=status]:checked", filters).map((box) => box.value);
  const subsystem = filters.elements.subsystem.value;
  for (const card of cards) {
    card.hidden = !statuses.includes(card.dataset.status) || ![card.dataset.subsystem, ""].includes(subsystem);
  }
  if (document.querySelector(".chosen[hidden]")) choose(null);
  const total = (some) => some.reduce((sum, card) => sum + Number(card.dataset.count), 0);
  filters.querySelector("output").value = `Showing ${total(cards.filter((card) => !card.hidden))} of ${total(cards)} results`;
}

// A link to a finding shows it, even one that the filters hide.
function follow(hash) {
  const card = cards.find((each) => `#${each.id}` === hash || `#${encodeURI(each.id)}` === hash);
  if (!card) return;
  if (card.hidden) {
    all("[name=status]", filters).find((box) => box.value === card.dataset.status).checked = true;
    filters.elements.subsystem.value = "";
    filter();
  }
  choose(card);
  card.scrollIntoView();
}

for (const card of cards) {
  card.addEventListener("click", (event) => {
    if (!card.classList.contains("chosen")) choose(card);
    else if (event.target.closest("h3")) choose(null);
  });
}
for (const button of all(".copy")) {
  button.addEventListener("click", () => {
    // Browsers keep the newer clipboard calls from some pages that are opened as files.
    getSelection().selectAllChildren(button.previousElementSibling);
    button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
  });
}
for (const link of all("a[href^='#rule-']")) link.addEventListener("click", () => follow(link.hash));
filters.addEventListener("change", filter);
addEventListener("hashchange", () => follow(location.hash));
addEventListener("beforeprint", () => drawings.forEach((drawing) => drawing.zoom(0)));
document.documentElement.classList.add("live");
filter();
follow(location.hash);
