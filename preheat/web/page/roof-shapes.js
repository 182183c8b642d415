// What the roof editor draws: the paper, the roof and what stands on it.

import { h } from "./dom.js";
import { valueAt } from "./fields.js";
import { around, pointList } from "./viewer.js";

/** @typedef {{kind: string, path: Path, points: XY[], name?: string}} Shape */

/** @param {Data} list @returns {XY[]} */
const pointsOf = (list) =>
  (Array.isArray(list) ? list : [])
    .map((each) => /** @type {XY} */ ([Number(each?.[0]), Number(each?.[1])]))
    .filter((each) => each.every(Number.isFinite));

/** @param {Data} item */
const withHeight = (item) =>
  [item?.name, item?.height ? `${item.height} high` : "no height yet"].filter(Boolean).join("\n");

/** @param {Data} values @returns {Shape[]} */
export function shapesOf(values) {
  const one = (/** @type {string} */ kind, /** @type {Path} */ path, name = "") => {
    const value = valueAt(values, path);
    return { kind, path, name, points: pointsOf(kind === "spot" ? [value] : value) };
  };
  const many = (/** @type {string} */ kind, /** @type {Path} */ path) => {
    const list = valueAt(values, path);
    return (Array.isArray(list) ? list : []).map((each, at) =>
      one(
        kind,
        [...path, at, ["path", "corners"].find((key) => each?.[key]) ?? "outline"],
        kind === "obstruction" ? withHeight(each) : each?.name,
      ),
    );
  };
  return [
    one("outline", ["site", "plot"]),
    ...(Number.parseFloat(values.roof?.parapet) > 0 ? [one("parapet", ["roof", "outline"])] : []),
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
      .map((tag) => one("spot", ["components", tag, "at"])),
  ].filter((each) => each.points.length);
}

/** @param {number} spacing @param {number} size @param {string} unit @param {import("./viewer.js").Rect} whole */
export function paper(spacing, size, unit, whole) {
  const step = spacing * (size > 40 * spacing ? 10 ** Math.ceil(Math.log10(size / 40 / spacing)) : 1);
  const { x, y, width, height } = whole;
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
export const label = ([x, y], words, scale) =>
  h(
    "text.name",
    { transform: `translate(${x} ${-y}) scale(${scale / 5})` },
    words.split("\n").map((line, at) => h("tspan", { x: 0, y: 14 * at }, line)),
  );

/** @param {Shape} shape @param {number} scale @param {boolean} movable
 * @param {{id: string, at: XY} | null} dragged */
export function drawShape({ kind, path, points: stated, name }, scale, movable, dragged) {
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
      h(kind === "walkway" ? "polyline" : "polygon", {
        class: `plan-${kind}`,
        points: pointList(outline),
        "data-item": kind === "obstruction" && JSON.stringify(path.slice(0, -1)),
      }),
    name &&
      label([box.x + box.width / 2, kind === "outline" ? box.y + box.height / 2 : box.y - 3.6 * scale], name, scale),
    ((movable && kind !== "parapet") || kind === "spot") &&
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

/** Write each edge's length outside it. @param {XY[]} points @param {number} scale @param {string} unit */
export function edgeLengths(points, scale, unit) {
  const edges = points.map((each, at) => [each, points[(at + 1) % points.length]]);
  const outward = Math.sign(edges.reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0));
  return edges.map(([a, b]) => {
    const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
    const away = (outward * scale) / length;
    const x = (a[0] + b[0]) / 2 + (b[1] - a[1]) * away * 6;
    const y = (a[1] + b[1]) / 2 - (b[0] - a[0]) * away * 2.6 - 0.8 * scale;
    return length > 8 * scale && label([x, y], `${Number(length.toFixed(1))} ${unit}`, scale);
  });
}

/** @param {Check["banks"][0]} bank @param {number} scale */
export function drawBank({ tag, outline }, scale) {
  const box = around(outline);
  return [
    h("polygon.plan-bank", { points: pointList(outline) }),
    label([box.x + box.width / 2, box.y + box.height / 2 - 0.8 * scale], tag, scale),
  ];
}
