// The schematic, with its findings marked on it.

import { call } from "./api.js";
import { h } from "./dom.js";
import { same, startsWith } from "./fields.js";
import { findingsPanel } from "./findings.js";
import { inspector } from "./inspector.js";
import { addEquipment, joinPipes } from "./piping.js";
import { answer, basisOf, checked, edit, formOf, show, slim, state } from "./store.js";
import { ask, button, callout, counted, icon, paragraphs, switcher, waiting } from "./ui.js";
import { around, Viewer } from "./viewer.js";

const viewer = new Viewer("System schematic");
const MOST_MARKS = 4; // for each subject of a finding
/** @type {Map<string, SVGGElement[]>} The groups that draw each part or pipe, by its name. */
let groups = new Map();
/** @type {{owner: string, figures: {svg: string}[]} | null} */
let lastPiped = null;

viewer.onpick = (/** @type {XY} */ _, /** @type {Element} */ target) => {
  const places = formOf("design").value?.places ?? {};
  const named = target.closest("[data-part], [data-parts]");
  const names = named
    ? [named.getAttribute("data-part") ?? JSON.parse(named.getAttribute("data-parts") ?? "")].flat()
    : [];
  show({ selected: names.map((name) => places[name]).find(Boolean) ?? null, listing: false });
};

export function systemView() {
  const form = formOf("design").value;
  const drawn = answer("schematic", basisOf("design"), () => call("schematic", { project: slim() }));
  if (drawn.value?.piped) lastPiped = { owner: state.id, figures: drawn.value.figures };
  const isBroken = drawn.value && !drawn.value.piped && form?.values.runs.length > 0;
  const isOld = isBroken && lastPiped?.owner === state.id;
  const figures = (isOld ? lastPiped?.figures : drawn.value?.figures) ?? [];
  const part = Math.min(Number(state.screen.part ?? 0), Math.max(figures.length - 1, 0));
  if (figures.length && viewer.load(figures[part].svg, `${state.id} ${part}`)) indexParts();
  queueMicrotask(() => figures.length && form && viewer.svg.isConnected && drawMarks(form));
  const { listing, selected } = state.screen;
  const parts = figures.map((/** @type {Data} */ _, /** @type {number} */ at) => [String(at), `Part ${at + 1}`]);
  return h(
    "div.split",
    { id: "system" },
    form && (listing || selected) && inspector(form),
    h(
      "section.stage",
      { "aria-label": "Schematic", "aria-busy": drawn.stale },
      h(
        "div.toolbar",
        null,
        button([icon("list"), "Parts and pipes"], () => show({ listing: !listing, selected: null }), {
          "aria-pressed": Boolean(listing),
        }),
        button([icon("plus"), "Add equipment"], () => form && addEquipment(form)),
        button([icon("join"), "Join pipes"], () => form && joinPipes(form)),
        parts.length > 1 && switcher("part", "Part of the schematic", parts, String(part)),
        !listing && !selected && parts.length < 2 && h("span.hint.push", null, "Click a part or a pipe to change it."),
      ),
      form && assumedRuns(form),
      isBroken &&
        h("div.banner", null, `The piping is not whole yet${isOld ? ", so this is the schematic from before" : ""}.`),
      figures.length
        ? viewer.view()
        : drawn.error
          ? callout("bad", paragraphs(drawn.error))
          : drawn.stale
            ? waiting("Drawing the schematic")
            : h("p.empty", null, "There is nothing to draw yet. Add equipment, and join it with pipes."),
    ),
    findingsPanel(),
  );
}

/** @param {Form} form */
function assumedRuns(form) {
  const runs = /** @type {Data[]} */ (form.values.runs);
  const assumed = [...runs.keys()].filter((at) => /^(true|yes)$/i.test(runs[at].assumed ?? ""));
  if (!assumed.length) return null;
  const confirm = () =>
    ask(
      "Confirm all the piping",
      () =>
        h(
          "p",
          null,
          "Do this only when you have compared every pipe and its valves with the submittal. The rules then pass or fail on the piping as it is shown here.",
        ),
      "It matches the submittal",
      () => edit("design", ...assumed.map((at) => ({ do: "remove", path: ["runs", at, "assumed"] }))),
    );
  return h(
    "div.banner",
    null,
    h("span", null, `${counted(assumed.length, "pipe")} not yet confirmed. No rule passes or fails on them.`),
    button("Go to the first", () => show({ selected: ["runs", assumed[0]] }), { class: "small push" }),
    button("Confirm all", confirm, { class: "small" }),
  );
}

/** Find what each group draws, and give each pipe a wide, clear line to click on. */
function indexParts() {
  groups = new Map();
  for (const group of /** @type {NodeListOf<SVGGElement>} */ (viewer.drawing.querySelectorAll("[data-parts]"))) {
    for (const name of JSON.parse(group.getAttribute("data-parts") ?? "[]")) {
      if (group.querySelector("path") && !group.parentElement?.dataset.layer?.includes("ANNO")) {
        groups.set(name, [...(groups.get(name) ?? []), group]);
      }
    }
    for (const path of group.querySelectorAll('path[fill="none"]')) {
      const wide = /** @type {Element} */ (path.cloneNode());
      wide.setAttribute("class", "wide");
      group.append(wide);
    }
  }
}

/** @param {string} name */
function boxOf(name, margin = 0) {
  const boxes = (groups.get(name) ?? []).map((each) => each.getBBox());
  return around(
    boxes.flatMap(
      ({ x, y, width, height }) =>
        /** @type {XY[]} */ ([
          [x, y],
          [x + width, y + height],
        ]),
    ),
    margin,
  );
}

/** @param {Form} form */
function drawMarks(form) {
  const { selected, lit = [], seek } = state.screen;
  const isPipe = (/** @type {string} */ name) => form.places[name]?.[0] === "runs" && form.places[name].length === 2;
  const names = Object.keys(form.places).filter((name) => groups.has(name));
  const chosen = names.filter(
    (name) =>
      selected &&
      (same(form.places[name], selected) ||
        (isPipe(name) && selected.length === 2 && startsWith(form.places[name], selected))),
  );
  const shown = /** @type {string[]} */ (lit).filter((name) => groups.has(name));
  /** @type {Map<string, string>} */
  const marks = new Map();
  for (const finding of checked().value?.findings.filter((each) => ["fail", "warn"].includes(each.state)) ?? []) {
    const [subjects, parts] = [finding.subjects, finding.parts].map((list) => list.filter((name) => groups.has(name)));
    for (const name of subjects.length ? subjects : parts.slice(0, MOST_MARKS))
      marks.set(name, marks.get(name) ?? finding.state);
  }
  const outline = (/** @type {string} */ name, /** @type {string} */ look) =>
    isPipe(name)
      ? groups
          .get(name)
          ?.map((each) => h("path", { class: `glow ${look}`, d: each.querySelector(".wide")?.getAttribute("d") }))
      : h("rect", { class: `ring ${look}`, rx: 2, ...boxOf(name, 2) });
  const targets = names.filter((name) => !isPipe(name)).map((name) => ({ name, box: boxOf(name, 1) }));
  targets.sort((a, b) => b.box.width * b.box.height - a.box.width * a.box.height);
  viewer.mark(
    [...marks].map(([name, status]) => outline(name, status)),
    shown.map((name) => outline(name, "lit")),
    chosen.map((name) => outline(name, "selected")),
    targets.map(({ name, box }) => h("rect.target", { "data-part": name, ...box }, h("title", null, name))),
    [...marks].map(([name, status]) => pin(name, status, isPipe(name))),
  );
  if (seek) {
    state.screen.seek = false;
    const corners = shown
      .map((name) => boxOf(name))
      .flatMap(
        ({ x, y, width, height }) =>
          /** @type {XY[]} */ ([
            [x, y],
            [x + width, y + height],
          ]),
      );
    if (corners.length) viewer.centre(around(corners), 0.5);
    else viewer.look(null);
  }
}

/** @param {string} name @param {string} status @param {boolean} isPipe */
function pin(name, status, isPipe) {
  const line = isPipe ? groups.get(name)?.[0].querySelector("path") : null;
  const box = boxOf(name, 2);
  const { x, y } = line ? line.getPointAtLength(line.getTotalLength() / 2) : { x: box.x + box.width, y: box.y };
  return h(
    "g.pin",
    { class: status, "data-part": name, transform: `translate(${x} ${y})` },
    h("circle", { r: 7 }),
    h("path", { d: status === "fail" ? "M-2.6-2.6 2.6 2.6M2.6-2.6-2.6 2.6" : "M0-3.5V.5M0 3.3V3.5" }),
  );
}
