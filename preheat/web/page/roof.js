// Draw the roof or the ground plot, or take it from a plan. The form beside it holds the same facts.

import { h } from "./dom.js";
import { fields, keysOf, valueAt } from "./fields.js";
import { importRoof } from "./roof-import.js";
import { edit, show, state } from "./store.js";
import { button, fileButton, icon, switcher } from "./ui.js";
import { around, flipped, pointList, Viewer } from "./viewer.js";

/** @typedef {import("./fields.js").Scope} Scope */
/** @typedef {{kind: string, path: Path, points: XY[], name?: string}} Shape */

const CORNERS = "Click each corner, then the first again or Finish.";
/** Each tool's name, its advice, and the number of points that ends it. @type {Record<string, [string, string, number]>} */
const TOOLS = {
  move: ["Move", "Drag a corner to move it. Drag the paper to pan.", 0],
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

/** @param {Data} list @returns {XY[]} */
const pointsOf = (list) =>
  (Array.isArray(list) ? list : [])
    .map((each) => /** @type {XY} */ ([Number(each?.[0]), Number(each?.[1])]))
    .filter((each) => each.every(Number.isFinite));

/** @param {Data} values @returns {Shape[]} */
function shapesOf(values) {
  const one = (/** @type {string} */ kind, /** @type {Path} */ path, name = "") => {
    const value = valueAt(values, path);
    return { kind, path, name, points: pointsOf(kind === "spot" ? [value] : value) };
  };
  const many = (/** @type {string} */ kind, /** @type {Path} */ path) => {
    const list = valueAt(values, path);
    return (Array.isArray(list) ? list : []).map((each, at) =>
      one(kind, [...path, at, ["path", "corners"].find((key) => each?.[key]) ?? "outline"], each?.name),
    );
  };
  return [
    one("outline", ["site", "plot"]),
    one("outline", ["roof", "outline"]),
    ...many("outline", ["roof", "faces"]),
    ...many("walkway", ["roof", "walkways"]),
    ...[
      ["roof", "obstructions"],
      ["site", "obstructions"],
      ["site", "buildings"],
    ].flatMap((path) => many("obstruction", path)),
    one("spot", ["roof", "access"], "Access"),
    one("spot", ["roof", "chase"], "Chase"),
    ...Object.keys(values.components)
      .filter((tag) => values.components[tag].type === "bank")
      .map((tag) => one("spot", ["components", tag, "at"], tag)),
  ].filter((each) => each.points.length);
}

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
      paper(grid * 10, size, unit),
      shapes.map((each) => drawShape(each, size / 90, tool === "move")),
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
  viewer.onpick = (at) => {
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
        note,
        fields(scope, ["array"], only("Array", ["mounting", "azimuth"])),
        onGround
          ? fields(scope, ["site"], only("Site", ["plot", "buildings", "obstructions"]))
          : fields(scope, ["roof"], roofKeys),
      ),
    ),
  ];
}

/** @param {number} spacing @param {number} size @param {string} unit */
function paper(spacing, size, unit) {
  const step = spacing * (size > 40 * spacing ? 10 ** Math.ceil(Math.log10(size / 40 / spacing)) : 1);
  const { x, y, width, height } = viewer.whole;
  const lines = (/** @type {number} */ middle) =>
    Array.from({ length: 121 }, (_, at) => (Math.round(middle / step) + at - 60) * step);
  const [xs, ys] = [lines(x + width / 2), lines(y + height / 2)];
  const d = [
    ...xs.map((each) => `M${each} ${ys[0]}V${ys[120]}`),
    ...ys.map((each) => `M${xs[0]} ${each}H${xs[120]}`),
  ].join("");
  return [
    h("path.grid", { d }),
    label([x + width / 2, -y - height * 0.98], `Each square is ${step} ${unit}`, size / 90),
  ];
}

/** @param {XY} at @param {string} words @param {number} scale */
const label = ([x, y], words, scale) =>
  h("text.name", { transform: `translate(${x} ${-y}) scale(${scale / 5})` }, words);

/** @param {Shape} shape @param {number} scale @param {boolean} movable */
function drawShape({ kind, path, points: stated, name }, scale, movable) {
  const ids = stated.map((_, at) => JSON.stringify(kind === "spot" ? path : [...path, at]));
  const points = stated.map((each, at) => (dragged?.id === ids[at] ? dragged.at : each));
  const [first, second] = points;
  const outline = /** @type {XY[]} */ (
    path.at(-1) === "corners" && second ? [first, [second[0], first[1]], second, [first[0], second[1]]] : points
  );
  const box = around(points);
  return h(
    "g",
    null,
    kind !== "spot" &&
      h(kind === "walkway" ? "polyline" : "polygon", { class: `plan-${kind}`, points: pointList(outline) }),
    name &&
      label([box.x + box.width / 2, kind === "outline" ? box.y + box.height / 2 : box.y - 3.6 * scale], name, scale),
    (movable || kind === "spot") &&
      points.map(([x, y], at) =>
        h("circle.corner", {
          class: kind,
          cx: x,
          cy: -y,
          r: scale * (kind === "spot" ? 1.2 : 0.9),
          "data-corner": movable && ids[at],
        }),
      ),
  );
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
