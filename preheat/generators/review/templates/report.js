"use strict";
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const cards = all(".finding");
const filters = document.querySelector(".filters");
const hint = document.querySelector(".hint");
const AROUND = 60; // mm of paper shown on each side of the highlighted parts

class Drawing {
  constructor(figure) {
    this.figure = figure;
    this.svg = figure.querySelector("svg");
    this.whole = this.view = this.svg.getAttribute("viewBox").split(" ").map(Number);
    this.groups = all("[data-parts]", this.svg).map((group) => [group, JSON.parse(group.dataset.parts)]);
    for (const button of all("[data-zoom]", figure)) {
      button.addEventListener("click", () => this.zoom(Number(button.dataset.zoom)));
    }
    this.svg.addEventListener("pointerdown", (event) => this.svg.setPointerCapture(event.pointerId));
    this.svg.addEventListener("pointermove", (event) => event.buttons && this.pan(event));
  }

  show(view) {
    this.view = view;
    this.svg.setAttribute("viewBox", view.join(" "));
  }

  zoom(factor) {
    const [x, y, width, height] = this.view;
    const closer = [x + (width * (1 - factor)) / 2, y + (height * (1 - factor)) / 2, width * factor, height * factor];
    this.show(factor && closer[2] < this.whole[2] ? closer : this.whole);
  }

  pan({ movementX, movementY }) {
    const [x, y, width, height] = this.view;
    const scale = this.svg.getScreenCTM().a;
    this.show([x - movementX / scale, y - movementY / scale, width, height]);
  }

  // Returns whether any of the parts is on this drawing.
  light(parts) {
    const lit = this.groups.filter(([group, own]) => group.classList.toggle("lit", own.some((part) => parts.has(part))));
    this.figure.classList.toggle("marked", parts.size > 0);
    this.show(lit.length ? this.around(lit.map(([group]) => group.getBBox())) : this.whole);
    return lit.length > 0;
  }

  around(boxes) {
    const span = (start, size, wholeStart, wholeSize) => {
      const low = Math.min(...boxes.map((box) => box[start]));
      const high = Math.max(...boxes.map((box) => box[start] + box[size]));
      const length = Math.min(high - low + 2 * AROUND, wholeSize);
      return [Math.max(wholeStart, Math.min((low + high - length) / 2, wholeStart + wholeSize - length)), length];
    };
    const [x, width] = span("x", "width", this.whole[0], this.whole[2]);
    const [y, height] = span("y", "height", this.whole[1], this.whole[3]);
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
