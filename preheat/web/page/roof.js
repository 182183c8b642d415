// Draw the roof or the ground plot, or take it from a plan. The form beside it holds the same facts.

import { h, reveal } from "./dom.js";
import { fields, idOf, keysOf, valueAt } from "./fields.js";
import { importRoof } from "./roof-import.js";
import { drawBank, drawShape, edgeLengths, label, paper, shapesOf } from "./roof-shapes.js";
import { checked, edit, formOf, show, state } from "./store.js";
import { button, callout, fileButton, icon, switcher } from "./ui.js";
import { around, flipped, pointList, Viewer } from "./viewer.js";

/** @typedef {import("./fields.js").Scope} Scope */

const CORNERS = "Click each corner, then the first again or Finish.";
/** Each tool's name, its advice, and the number of points that ends it. @type {Record<string, [string, string, number]>} */
const TOOLS = {
  move: ["Move", "Drag a corner to move it, or the paper to pan. Click an obstruction to give its height.", 0],
  outline: ["Outline", CORNERS, 0],
  face: ["Face", `${CORNERS} Then give each corner's height in the form.`, 0],
  obstruction: ["Obstruction", "Click two opposite corners and Finish, or click every corner of another shape.", 0],
  walkway: ["Walkway", "Click along its centre line, then Finish.", 0],
  access: ["Access", "Click the hatch, stair or ladder.", 1],
  chase: ["Chase", "Click where the pipes pass down.", 1],
  plot: ["Plot", CORNERS, 0],
  building: ["Building", CORNERS, 0],
};
const ON_GROUND = ["move", "plot", "building"];
const viewer = new Viewer("Roof plan");
/** @type {XY[]} The corners clicked so far. */
let drawing = [];
/** @type {XY | null} */
let pointer = null;
/** @type {{id: string, at: XY} | null} */
let dragged = null;

/** @param {Scope} scope @param {Child} note */
export function roofEditor(scope, note) {
  const { values } = scope.form;
  const onGround = values.array?.mounting === "ground";
  const tools = Object.keys(TOOLS).filter((name) => name === "move" || ON_GROUND.includes(name) === onGround);
  const tool = tools.includes(state.screen.tool) ? state.screen.tool : "move";
  if (tool === "move") drawing = [];
  const unit = values.coordinates ?? (scope.form.units === "si" ? "m" : "ft");
  const grid = /** @type {Record<string, number>} */ ({ in: 12, m: 0.25, mm: 250 })[unit] ?? 1;
  const snapped = (/** @type {XY} */ at) =>
    /** @type {XY} */ (flipped(at).map((each) => Math.round(each / grid) * grid + 0));
  const shapes = shapesOf(values);
  const edge = shapes.find((each) => each.kind === "outline" && each.path.length === 2);
  const banks = banksOn(scope);
  const corners = shapes.flatMap((each) => each.points).map(flipped);
  const extent = around(
    corners.length > 2
      ? corners
      : [
          [0, 0],
          [120 * grid, -90 * grid],
        ],
  );
  const size = Math.max(extent.width, extent.height, grid);
  viewer.frame(
    around(
      [
        [extent.x, extent.y],
        [extent.x + extent.width, extent.y + extent.height],
      ],
      size * 0.15,
    ),
    `${state.id} ${scope.target}`,
  );
  const paint = () =>
    viewer.mark(
      paper(grid * 10, size, unit, viewer.whole),
      banks.map((each) => drawBank(each, size / 90)),
      shapes.map((each) => drawShape(each, size / 90, tool === "move", dragged)),
      !dragged && edge && edgeLengths(edge.points, size / 90, unit),
      edge &&
        shapes.some((each) => each.kind === "parapet") &&
        label([extent.x + extent.width / 2, size / 13 - extent.y], `Parapet ${values.roof.parapet} high`, size / 90),
      sketch(size / 90, unit),
    );
  const finish = () => {
    if (drawing.length) add(scope, tool, drawing, unit);
    drawing = [];
    show({ tool: "move" });
  };
  viewer.onhover = (at) => {
    pointer = tool === "move" ? null : snapped(at);
    if (pointer) paint();
  };
  viewer.onpick = (at, target) => {
    const item = target.getAttribute("data-item");
    if (tool === "move" && item) reveal(idOf([...JSON.parse(item), "height"]));
    if (tool === "move") return;
    const point = snapped(at);
    const closes =
      drawing.length > 1 &&
      [drawing[0], drawing[drawing.length - 1]].some(
        (each) => Math.hypot(each[0] - point[0], each[1] - point[1]) < size / 60,
      );
    if (!closes) drawing = [...drawing, point];
    if (closes || drawing.length === TOOLS[tool][2]) finish();
    else show({});
  };
  viewer.ongrab = (target) => {
    const id = target.getAttribute("data-corner");
    if (!id) return null;
    return (at, done) => {
      dragged = { id, at: snapped(at) };
      const path = JSON.parse(id);
      const value = [...dragged.at, ...valueAt(values, path).slice(2)];
      paint();
      if (done)
        edit(scope.target, { do: "set", path, value }).then(() => {
          dragged = null;
          show({});
        });
    };
  };
  if (tool === "move") pointer = null;
  paint();
  const only = (/** @type {string} */ model, /** @type {string[]} */ names) =>
    keysOf(model).filter((key) => names.includes(key.name));
  const roofKeys = keysOf("Roof");
  return [
    h(
      "section.stage",
      { "aria-label": "Plan" },
      h(
        "div.toolbar",
        null,
        switcher(
          "tool",
          "Tool",
          tools.map((name) => [name, TOOLS[name][0]]),
          tool,
        ),
        !onGround &&
          fileButton([icon("upload"), "Import a plan"], (file) => importRoof(scope.target, file), {
            accept: ".dxf",
            class: "push",
          }),
      ),
      h(
        "div.banner.quiet",
        null,
        TOOLS[tool][1],
        drawing.length > 1 && button("Finish", finish, { class: "small primary push" }),
      ),
      viewer.view(),
    ),
    h(
      "aside.panel.inspector.right",
      { "aria-label": "Facts of the roof" },
      h(
        "div.panel-head",
        null,
        h("h2", null, onGround ? "Ground plot" : "Roof"),
        h("p.hint", null, `Positions are in ${unit}: x to the right, y up the plan.`),
      ),
      h(
        "div.scroll.stack",
        null,
        scope.target === "brief" && !onGround && stillNeeded(values),
        note,
        fields(scope, ["array"], only("Array", ["mounting", "azimuth"])),
        onGround
          ? fields(scope, ["site"], only("Site", ["plot", "buildings", "obstructions"]))
          : fields(scope, ["roof"], roofKeys),
      ),
    ),
  ];
}

/** Give the design's banks. A brief shows them only while its roof is that of the design. @param {Scope} scope */
function banksOn({ target, form }) {
  if (!state.project.design) return [];
  const ground = (/** @type {Data} */ values) =>
    String(shapesOf(values).flatMap((each) => (each.kind === "outline" ? each.points : [])));
  const design = formOf("design").value;
  const isSame = target === "design" || (design && ground(design.values) === ground(form.values));
  return (isSame && checked().value?.banks) || [];
}

/** Lead to the facts that a drawn or imported roof lacks. @param {Data} values */
function stillNeeded({ roof }) {
  const link = (/** @type {string} */ words, /** @type {() => void} */ onclick) =>
    h("p", null, h("button.link", { type: "button", onclick }, words));
  const obstructions = /** @type {Data[]} */ (Array.isArray(roof?.obstructions) ? roof.obstructions : []);
  const steps = [
    !roof?.access && link("Mark the hatch, stair or ladder", () => show({ tool: "access" })),
    ...obstructions.map(
      (each, at) =>
        !each?.height &&
        link(`Give the height of ${each?.name ?? `obstruction ${at + 1}`}`, () =>
          reveal(idOf(["roof", "obstructions", at, "height"])),
        ),
    ),
  ].filter(Boolean);
  return steps.length > 0 && callout("caution", h("strong", null, "Before you design"), steps);
}

/** @param {number} scale @param {string} unit */
function sketch(scale, unit) {
  return [
    h("polyline.sketch", { points: pointList([...drawing, ...(pointer && drawing.length ? [pointer] : [])]) }),
    drawing.map(([x, y]) => h("circle.dot", { cx: x, cy: -y, r: scale * 0.7 })),
    pointer && label([pointer[0], pointer[1] + 2 * scale], `${pointer.join(", ")} ${unit}`, scale),
  ];
}

/** @param {Scope} scope @param {string} tool @param {XY[]} points @param {string} unit */
function add({ target, form }, tool, points, unit) {
  const append = (/** @type {Path} */ path, /** @type {Data} */ value) => {
    const list = valueAt(form.values, path);
    const count = Array.isArray(list) ? list.length : 0;
    const name = tool === "walkway" ? {} : { name: `${TOOLS[tool][0]} ${count + 1}` };
    return { do: "insert", path: [...path, count], value: { ...name, ...value } };
  };
  const footprint = points.length === 2 ? { corners: points } : { outline: points };
  const remove = (/** @type {string} */ name) => ({ do: "remove", path: ["roof", name] });
  // A starter's made-up equipment does not stand on the user's own roof.
  const examples = ["obstructions", "chase", "access"]
    .filter((name) => form.examples.some((each) => each[0] === "roof" && each[1] === name))
    .map(remove);
  const level = Number.parseFloat(form.values.roof?.elevation ?? form.values.roof?.faces?.[0]?.outline?.[0]?.[2]) || 0;
  /** @type {Record<string, () => Change[]>} */
  const changes = {
    outline: () => [...examples, remove("faces"), { do: "set", path: ["roof", "outline"], value: points }],
    face: () => [
      ...examples,
      remove("outline"),
      remove("elevation"),
      append(["roof", "faces"], { outline: points.map((each) => [...each, level]) }),
    ],
    obstruction: () => [append(["roof", "obstructions"], footprint)],
    walkway: () => [append(["roof", "walkways"], { path: points })],
    access: () => [{ do: "set", path: ["roof", "access"], value: points[0] }],
    chase: () => [{ do: "set", path: ["roof", "chase"], value: points[0] }],
    plot: () => [{ do: "set", path: ["site", "plot"], value: points }],
    building: () => [append(["site", "buildings"], footprint)],
  };
  edit(target, { do: "set", path: ["coordinates"], value: unit }, ...changes[tool]());
}
