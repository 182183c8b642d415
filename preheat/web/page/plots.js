// The predicted year: its figures, and plots of the months and of savings against area.

import { call } from "./api.js";
import { h } from "./dom.js";
import { answer, basisOf, go, slim, state } from "./store.js";
import { bullets, button, callout, empty, paragraphs, squared, table, waiting } from "./ui.js";

const MONTHS = "January February March April May June July August September October November December".split(" ");

/** @param {number} value */
export const figure = (value, digits = 3) => value.toLocaleString("en-US", { maximumSignificantDigits: digits });
/** @param {number} share */
export const percent = (share) => `${Math.round(share * 100)} %`;

/** @param {Target} target */
const yearOf = (target) => answer(`year-${target}`, basisOf(target), () => call("size", { project: slim(), target }));

/** Give round steps that span some values and zero. @param {number[]} values */
function ticks(values) {
  const [low, high] = [Math.min(0, ...values), Math.max(1e-9, ...values)];
  const size = 10 ** Math.floor(Math.log10((high - low) / 4));
  const step = size * ([1, 2, 5].find((each) => (high - low) / (each * size) <= 5) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}

/** Draw the axes, and give `marks` the scales. @param {string} title @param {XY} size @param {number[]} values
 * @param {(x: (share: number) => number, y: (value: number) => number, foot: number) => Child} marks @param {Child} [legend] */
function plot(title, [width, height], values, marks, legend) {
  const steps = ticks(values);
  const [low, high] = [steps[0], steps[steps.length - 1]];
  const x = (/** @type {number} */ share) => 44 + share * (width - 56);
  const y = (/** @type {number} */ value) => 8 + ((high - value) / (high - low)) * (height - 30);
  const grid = steps.map((each) => [
    h("line", { class: each ? "grid" : "axis", x1: x(0), x2: x(1), y1: y(each), y2: y(each) }),
    h(
      "text",
      { x: x(0) - 6, y: y(each) + 4, "text-anchor": "end" },
      each.toLocaleString("en-US", { notation: "compact" }),
    ),
  ]);
  return h(
    "figure.plot",
    null,
    h("figcaption", null, h("strong", null, title), legend),
    h("svg", { viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": title }, grid, marks(x, y, height - 5)),
  );
}

/** @param {Data} year @param {XY} size */
function monthsPlot(year, size) {
  const months = /** @type {{load: number, backup: number, solar_fraction: number}[]} */ (year.monthly);
  const legend = h("span.legend", null, h("i.solar"), "Solar", h("i.backup"), "Backup");
  const bars = (/** @type {Data} */ x, /** @type {Data} */ y, /** @type {number} */ foot) =>
    months.map(({ load, backup, solar_fraction }, at) => {
      const across = { x: x((at + 0.16) / 12), width: x(0.68 / 12) - x(0) };
      return h(
        "g",
        null,
        h("title", null, `${MONTHS[at]}: ${percent(solar_fraction)} solar`),
        h("rect.backup", { ...across, y: y(load), height: y(0) - y(load) }),
        h("rect.solar", { ...across, y: y(load - backup), height: Math.max(0, y(0) - y(load - backup)) }),
        h(
          "text",
          { x: x((at + 0.5) / 12), y: foot, "text-anchor": "middle" },
          MONTHS[at].slice(0, size[0] > 400 ? 3 : 1),
        ),
      );
    });
  return plot(
    `Heat each month, ${year.energy_unit}`,
    size,
    months.map((each) => each.load),
    bars,
    legend,
  );
}

/** @param {Data} year @param {XY} size */
function savingsPlot(year, size) {
  const curve = /** @type {{area: number, savings: number}[]} */ (year.curve ?? []).filter(
    (each) => each.savings !== null,
  );
  if (curve.length < 2) return null;
  const steps = ticks([...curve.map((each) => each.area), year.area]);
  const most = steps[steps.length - 1];
  const line = (/** @type {Data} */ x, /** @type {Data} */ y, /** @type {number} */ foot) => [
    h("polyline.curve", { points: curve.map((each) => [x(each.area / most), y(each.savings)]).join(" ") }),
    h("circle.here", { cx: x(year.area / most), cy: y(year.life_cycle.savings), r: 5 }),
    steps.map((each) =>
      h("text", { x: x(each / most), y: foot, "text-anchor": each === most ? "end" : "middle" }, figure(each)),
    ),
  ];
  const values = [...curve.map((each) => each.savings), year.life_cycle.savings];
  return plot(
    squared(`Life-cycle savings by area, ${year.area_unit}`),
    size,
    values,
    line,
    h("span.legend", null, h("i.here"), "This array"),
  );
}

/** @param {Data} year */
function figures(year) {
  const stats = [
    ["Solar fraction", percent(year.solar_fraction)],
    ["Collector area", squared(`${figure(year.area)} ${year.area_unit}`)],
    year.life_cycle && ["Life-cycle savings", figure(year.life_cycle.savings)],
    year.storage && ["Storage", `${figure(year.storage)} ${year.storage_unit}`],
  ];
  return h(
    "dl.stats",
    null,
    stats.filter(Boolean).map(([name, value]) => h("div", null, h("dt", null, name), h("dd", null, value))),
  );
}

/** @param {Data} year */
const cautions = (year) => year.cautions.length > 0 && callout("caution", paragraphs(year.cautions));

/** @param {Target} target */
export function yearPanel(target) {
  const { value: year, error, stale } = yearOf(target);
  return h(
    "aside.panel.year",
    { "aria-label": "Predicted year", "aria-busy": stale },
    h("div.panel-head", null, h("h2", null, "Predicted year"), year && h("p.hint", null, year.weather.name)),
    h(
      "div.scroll.stack",
      { tabindex: 0, role: "group", "aria-label": "Figures and plots" },
      year
        ? [figures(year), monthsPlot(year, [320, 160]), savingsPlot(year, [320, 150]), cautions(year)]
        : error
          ? callout("caution", paragraphs(error))
          : waiting("Working out the year"),
    ),
  );
}

export function performanceView() {
  const { value: year, error, stale } = yearOf("design");
  if (error) {
    return empty(
      "The year cannot be predicted yet",
      bullets(error.map((each) => each.replace(/^Sizing needs/, "Give"))),
      button("Go to the site's facts", () => go("facts", { design: "site" }), { class: "primary" }),
    );
  }
  if (!year) return waiting("Working out the year");
  const places = year.annual.load < 2000 ? 1 : 0;
  const energy = (/** @type {number} */ value) =>
    value.toLocaleString("en-US", { minimumFractionDigits: places, maximumFractionDigits: places });
  const rows = /** @type {Data[]} */ ([...year.monthly, year.annual]).map((each, at) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, MONTHS[at] ?? "Year"),
      [...[each.load, each.load - each.backup, each.backup].map(energy), percent(each.solar_fraction)].map((cell) =>
        h("td", null, cell),
      ),
    ),
  );
  const unit = year.energy_unit;
  return h(
    "div.page.scroll",
    { id: `performance-${state.id}`, "aria-busy": stale, tabindex: 0, role: "group", "aria-label": "Predicted year" },
    h("div", null, h("h2.title", null, "Predicted year"), h("p.muted", null, `Weather: ${year.weather.name}`)),
    figures(year),
    cautions(year),
    h(
      "div.columns",
      null,
      h("div.card.stack", null, monthsPlot(year, [540, year.curve ? 200 : 400]), savingsPlot(year, [540, 190])),
      h(
        "div.card.numbers",
        null,
        table(["Month", `Load, ${unit}`, `Solar, ${unit}`, `Backup, ${unit}`, "Solar fraction"], rows),
      ),
    ),
    year.assumptions.length > 0 && h("div.card.stack", null, h("h3", null, "Assumptions"), bullets(year.assumptions)),
  );
}
