// The chosen part or pipe: its facts, and what can be done to it.

import { h, reveal, ticked, typed } from "./dom.js";
import { faultsAt, field, fields, itemName, keysOf, partName, runName, startsWith, valueAt } from "./fields.js";
import { findingCard } from "./findings.js";
import { insert, joinPipes } from "./piping.js";
import { checked, edit, formOf, show, state } from "./store.js";
import { button, icon, iconButton, labelled, partOptions, select } from "./ui.js";

/** @typedef {import("./fields.js").Scope} Scope */

const OF_ANY_PART = ["at", "elevation", "material", "model", "max_pressure", "sheet", "existing", "note"];
const FIRST_OF_A_RUN = ["size", "length"];
const small = { class: "small" };

/** @param {Path | null} selected */
const choose = (selected) => show({ selected });
/** @param {Form} form @param {Data} item */
const isBank = (form, item) =>
  typeof item === "string" && form.values.components[item.replace(/\.[a-z_]+$/, "")]?.type === "bank";

/** @param {Form} form */
export function inspector(form) {
  /** @type {Path} */
  const path = state.screen.selected ?? [];
  const value = path.length ? valueAt(form.values, path) : undefined;
  const run = path[0] === "runs" ? form.values.runs[path[1]] : null;
  const onBank = value && (run ? isBank(form, run.path[0]) || isBank(form, run.path.at(-1)) : value.type === "bank");
  const scope = {
    target: /** @type {Target} */ ("design"),
    form,
    everyBank: Boolean(onBank && state.screen.everyBank),
  };
  const [title, body] =
    value === undefined
      ? ["Parts and pipes", partList(form)]
      : path.length > 2
        ? [itemName(value), itemFields(scope, path, value)]
        : run
          ? [`Pipe: ${runName(run)}`, runFields(scope, path, run)]
          : [partName(form, String(path[1])), componentFields(scope, path, value)];
  const names = Object.keys(form.places).filter((name) => String(form.places[name]) === String(path));
  const faults = checked().value?.findings.filter(
    (each) => each.state === "fail" && each.subjects.some((name) => names.includes(name)),
  );
  const back = () => (path.length > 2 ? choose(path.slice(0, 2)) : show({ selected: null, listing: true }));
  return h(
    "aside.panel.inspector",
    { "aria-label": "Chosen part" },
    h(
      "div.panel-head.row",
      null,
      value !== undefined &&
        iconButton("left", path.length > 2 ? "Back to what it is on" : "All parts and pipes", back),
      h("h2", { id: "chosen", tabindex: -1 }, title),
      iconButton("close", "Close", () => show({ selected: null, listing: false }), { class: "push" }),
    ),
    h(
      "div.scroll.stack",
      { id: `chosen-${path.join("-")}` },
      onBank &&
        h(
          "label.check",
          null,
          h("input", {
            type: "checkbox",
            checked: scope.everyBank,
            onchange: (/** @type {Event} */ event) => show({ everyBank: ticked(event) }),
          }),
          "Make each change on every bank",
        ),
      path.length > 0 && faultsAt(form, path),
      body,
      faults?.map((each) => findingCard(each)),
    ),
  );
}

/** @param {Form} form */
function partList(form) {
  const line = (/** @type {Path} */ path, /** @type {string} */ words, note = "") =>
    h(
      "button.line",
      { type: "button", onclick: () => choose(path) },
      words,
      form.faults.some((each) => startsWith(each.path, path))
        ? h("span.error", null, "to correct")
        : h("span.muted", null, note),
    );
  const runs = /** @type {Data[]} */ (form.values.runs);
  return [
    h("h3", null, "Equipment"),
    h(
      "div",
      null,
      Object.keys(form.values.components).map((tag) => line(["components", tag], partName(form, tag))),
    ),
    h("h3", null, "Pipes"),
    h(
      "div",
      null,
      runs.map((run, at) => line(["runs", at], runName(run), run.size)),
    ),
  ];
}

/** @param {Scope} scope @param {Path} path @param {Data} part */
function componentFields(scope, path, part) {
  const tag = String(path[1]);
  const keys = keysOf(state.catalogue.parts[part.type]?.model).filter((key) => key.name !== "type");
  const rename = async (/** @type {Event} */ event) => {
    const value = typed(event).trim();
    await edit("design", { do: "rename", path, value });
    if (formOf("design").value?.values.components[value]) choose(["components", value]);
  };
  const retype = (/** @type {Event} */ event) =>
    edit(
      "design",
      { do: "set", path: [...path, "type"], value: typed(event) },
      { do: "remove", path: [...path, "name"] },
    );
  const runs = /** @type {Data[]} */ (scope.form.values.runs);
  const names = (/** @type {Data} */ item) => typeof item === "string" && (item === tag || item.startsWith(`${tag}.`));
  const remove = () => edit("design", { do: "remove-part", path }).then(() => choose(null));
  return [
    fields(
      scope,
      path,
      keys.filter((key) => !OF_ANY_PART.includes(key.name)),
    ),
    fields(
      scope,
      path,
      keys.filter((key) => OF_ANY_PART.includes(key.name)),
    ),
    labelled("Tag", h("input", { value: tag, onchange: rename })),
    labelled(
      "Type",
      select(
        { value: part.type, onchange: retype },
        partOptions((each) => !each.fitting),
      ),
    ),
    h("h3", null, "Its pipes"),
    h(
      "div",
      null,
      runs.map(
        (run, at) =>
          run.path.some(names) &&
          h("button.line", { type: "button", onclick: () => choose(["runs", at]) }, runName(run)),
      ),
    ),
    h(
      "div.row",
      null,
      button([icon("join"), "Join a pipe"], () => joinPipes(scope.form, tag), small),
      button([icon("bin"), `Remove ${tag}`], remove, small),
    ),
  ];
}

/** @param {Scope} scope @param {Path} path @param {Data} item */
function itemFields(scope, path, item) {
  const remove = () =>
    edit("design", { do: "remove", path, every_bank: scope.everyBank }).then(() => choose(path.slice(0, 2)));
  const part = state.catalogue.parts[item.type];
  const point = keysOf("Bank").filter((key) => key.name === "at");
  const keys = keysOf(part ? "Fitting" : "Marker").filter(
    (key) => !["type", ...(part?.without ?? [])].includes(key.name),
  );
  const rank = (/** @type {Key} */ key) => (key.name.startsWith("set_") ? 0 : OF_ANY_PART.includes(key.name) ? 2 : 1);
  keys.sort((a, b) => rank(a) - rank(b));
  const retype = (/** @type {Event} */ event) =>
    edit("design", { do: "set", path, value: { type: typed(event), tag: item.tag }, every_bank: scope.everyBank });
  const inherited = part && Object.entries(scope.form.values.defaults[item.type] ?? {});
  return [
    h(
      "div.row",
      null,
      button(path[0] === "runs" ? "Show its pipe" : "Show its tank", () => choose(path.slice(0, 2)), small),
      button([icon("bin"), "Remove"], remove, small),
    ),
    part &&
      labelled(
        "Type",
        select(
          { value: item.type, onchange: retype },
          partOptions((each) => each.fitting),
        ),
      ),
    inherited?.length > 0 &&
      h(
        "p.hint",
        null,
        `Unless you say otherwise here, it takes the fitting defaults: ${inherited.map((/** @type {Data} */ [name, value]) => `${name.replace("_", " ")} ${value}`).join(", ")}.`,
      ),
    Array.isArray(item)
      ? field({ ...scope, everyBank: false }, path, point[0], { hint: "" })
      : fields(scope, path, keys),
  ];
}

/** @param {Scope} scope @param {Path} path @param {Data} run */
function runFields(scope, path, run) {
  const keys = keysOf("Run").filter((key) => !["path", "assumed"].includes(key.name));
  const items = /** @type {Data[]} */ (run.path);
  const every_bank = scope.everyBank;
  const at = (/** @type {number} */ index) => [...path, "path", index];
  const row = (/** @type {Data} */ item, /** @type {number} */ index) => {
    const [name, isPart, isEnd] = [itemName(item), typeof item === "string", index === 0 || index === items.length - 1];
    // The focus follows the fitting, so that pressing again moves it further.
    const move = async (/** @type {number} */ value) => {
      await edit("design", { do: "move", path: at(index), value, every_bank });
      const isLast = value < 0 ? index < 3 : index > items.length - 4;
      reveal(`move-${index + value}-${value < 0 === isLast ? "down" : "up"}`);
    };
    const open = () => choose(isPart ? ["components", item.replace(/\.[a-z_]+$/, "")] : at(index));
    return h(
      "li",
      { class: isPart ? "end" : item?.type ? "fitting" : "bend" },
      index > 0 && iconButton("plus", `Insert before ${name}`, () => insert(at(index), scope), { class: "insert" }),
      h("button.link", { type: "button", onclick: open }, name),
      !isEnd && [
        iconButton("up", `Move ${name} upstream`, () => move(-1), {
          id: `move-${index}-up`,
          disabled: index < 2,
          class: "push",
        }),
        iconButton("down", `Move ${name} downstream`, () => move(1), {
          id: `move-${index}-down`,
          disabled: index > items.length - 3,
        }),
      ],
      (!isEnd || !isPart) &&
        iconButton("close", `Remove ${name}`, () => edit("design", { do: "remove", path: at(index), every_bank })),
      faultsAt(scope.form, at(index)),
    );
  };
  const reverse = () => edit("design", { do: "reverse", path });
  return [
    /^(true|yes)$/i.test(run.assumed ?? "") &&
      h(
        "div.callout.caution",
        null,
        h("p", null, "This pipe is not confirmed. Make it match the submittal first."),
        button(
          "Confirm this pipe",
          () => edit("design", { do: "remove", path: [...path, "assumed"], every_bank }),
          small,
        ),
      ),
    faultsAt(scope.form, [...path, "path"]),
    h("h3", null, "In the order of flow"),
    h("ol.path", null, items.map(row)),
    fields(
      scope,
      path,
      keys.filter((key) => FIRST_OF_A_RUN.includes(key.name)),
    ),
    h(
      "details.group",
      null,
      h("summary", null, "Material, insulation and more"),
      h(
        "div.stack",
        null,
        fields(
          scope,
          path,
          keys.filter((key) => !FIRST_OF_A_RUN.includes(key.name)),
        ),
      ),
    ),
    h(
      "div.row",
      null,
      button("Reverse the flow", reverse, small),
      button(
        [icon("bin"), "Remove pipe"],
        () => edit("design", { do: "remove", path }).then(() => choose(null)),
        small,
      ),
    ),
  ];
}
