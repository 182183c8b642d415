// Make forms from the schema's keys, so that a new key appears by itself.

import { h, typed } from "./dom.js";
import { edit, state } from "./store.js";
import { button, capital, icon, iconButton, partOptions, select, squared } from "./ui.js";

/** @typedef {{target: Target, form: Form, everyBank?: boolean}} Scope */

const NUMBER = /^[-+]?[\d,]*\.?\d+$/;
const FLAGS = /** @type {Record<string, string>} */ ({ true: "yes", false: "no" });
const ACRONYMS = /\b(rtd|pvc|epdm|pex|cpvc|astm|en|b88|b\d+|a\d+)\b/g;

/** @param {Data} values @param {Path} path */
export const valueAt = (values, path) => path.reduce((here, step) => here?.[step], values);
/** @param {Path} path @param {Path} start */
export const startsWith = (path, start) => start.every((step, at) => step === path[at]);
/** @param {Path} a @param {Path} b */
export const same = (a, b) => a.length === b.length && startsWith(a, b);
/** @param {Path} path */
export const idOf = (path) => `field-${path.map((each) => encodeURIComponent(each)).join("/")}`;
/** @param {string} model */
export const keysOf = (model) => state.catalogue.models[model] ?? [];
/** @param {string} word */
export const choiceWords = (word) =>
  /^[a-z][a-z\d-]{2,}$/.test(word)
    ? capital(word.replaceAll("-", " ").replace(ACRONYMS, (each) => each.toUpperCase()))
    : word;

/** @param {Scope} scope @param {Path} path @param {Data} value */
export function set(scope, path, value) {
  const change = { do: "set", path, value: value === "" ? null : value, every_bank: scope.everyBank };
  // The plan shows a roof or a plot, so the other could no longer be reached to delete it.
  const other = value === "ground" ? ["roof"] : ["site", "plot"];
  return edit(scope.target, change, ...(same(path, ["array", "mounting"]) ? [{ do: "remove", path: other }] : []));
}

/** Make the fields of a section. @param {Scope} scope @param {Path} path @param {Key[]} keys @returns {Child} */
export function fields(scope, path, keys) {
  const [simple, nested] = [keys.filter((key) => !key.model), keys.filter((key) => key.model)];
  return [
    simple.length > 0 &&
      h(
        "div.fields",
        null,
        simple.map((key) => field(scope, [...path, key.name], key)),
      ),
    nested.map((key) => group(scope, [...path, key.name], key)),
  ];
}

/** @param {Scope} scope @param {Path} path @param {Key} key */
export function group(scope, path, key) {
  const value = valueAt(scope.form.values, path);
  const body = key.depth ? items(scope, path, key) : fields(scope, path, keysOf(key.model ?? ""));
  const isFilled = value !== undefined || scope.form.faults.some((each) => startsWith(each.path, path));
  return h(
    "details.group",
    { id: `group-${idOf(path)}`, open: isFilled },
    h("summary", null, key.label, !isFilled && h("span.muted", null, "not given")),
    h("div.stack", null, key.hint && h("p.hint", null, plainHint(key.hint)), faultsAt(scope.form, path), body),
  );
}

/** Make a list of sections, such as the obstructions. @param {Scope} scope @param {Path} path @param {Key} key */
function items(scope, path, key) {
  const value = valueAt(scope.form.values, path);
  const list = /** @type {Data[]} */ (Array.isArray(value) ? value : []);
  const add = (/** @type {Data} */ item) =>
    edit(scope.target, { do: "insert", path: [...path, list.length], value: item });
  const keys = keysOf(key.model ?? "");
  const remove = (/** @type {number} */ at) =>
    iconButton("bin", `Remove ${key.label.toLowerCase()}, item ${at + 1}`, () =>
      list.length > 1 ? edit(scope.target, { do: "remove", path: [...path, at] }) : set(scope, path, "none"),
    );
  const isFittings = key.model === "Fitting";
  const body = (/** @type {Data} */ item, /** @type {number} */ at) =>
    isFittings
      ? h("span", null, capital(state.catalogue.parts[item.type]?.name ?? "fitting"))
      : h("div.stack", null, faultsAt(scope.form, [...path, at]), fields(scope, [...path, at], keys));
  const addFitting = (/** @type {Event} */ event) => {
    add(typed(event));
    /** @type {HTMLSelectElement} */ (event.target).value = "";
  };
  return [
    list.map((item, at) => h("div.item", { class: isFittings && "slim" }, body(item, at), remove(at))),
    typeof value === "string" && h("p", null, "There are none."),
    h(
      "div.row",
      null,
      isFittings
        ? select({ "aria-label": `Add to ${key.label.toLowerCase()}`, onchange: addFitting }, [
            ["", "Add a fitting…"],
            ...partOptions((part) => part.fitting),
          ])
        : button([icon("plus"), "Add"], () => add({ [keys[0].name]: "TBD" }), {
            class: "small",
            "aria-label": `Add to ${key.label.toLowerCase()}`,
          }),
      value === undefined && button("There are none", () => set(scope, path, "none"), { class: "small" }),
    ),
  ];
}

/** @param {Form} form @param {Path} path */
export const faultsAt = (form, path) =>
  form.faults.filter((each) => same(each.path, path)).map((each) => h("p.error", null, each.message));

/** Keep a hint's first sentence, and the others unless they speak of the file. @param {string} hint */
function plainHint(hint) {
  const [first, ...rest] = hint.split(/(?<=\.) (?=[A-Z'])/);
  return [first, ...rest.filter((each) => !/[[{_]|'\w+\.\w/.test(each))]
    .join(" ")
    .replace(/'([a-z_]+(?:\.[a-z_]+)+|[a-z]+_[a-z_]+)'/g, (_, name) => `the ${name.replace(/[._]/g, " ")}`)
    .replace(/'at'/g, "its position")
    .replace(/'([a-z]+)'/g, "$1")
    .replace(/'?\[(x, y(?:, z)?)\]'?/g, "$1");
}

/** @param {Scope} scope @param {Path} path @param {Key} key @param {{label?: string, hint?: string, id?: string}} [words] */
export function field(scope, path, key, { label = key.label, hint = plainHint(key.hint), id = idOf(path) } = {}) {
  const { form } = scope;
  const faults = [...form.faults, ...form.unread].filter((each) => startsWith(each.path, path));
  const isExample = form.examples.some((each) => startsWith(path, each));
  const props = { id, "aria-describedby": `${id}-note`, "aria-invalid": faults.length > 0 };
  return h(
    "div.field",
    { id: `${id}-field` },
    h("label.label", { for: id }, label, isExample && h("span.tag", null, "example")),
    control(scope, path, key, props),
    faults.length
      ? h("p.error", { id: `${id}-note`, role: "alert" }, faults[0].message)
      : h("p.hint", { id: `${id}-note` }, hint),
  );
}

/** @param {Scope} scope @param {Path} path @param {Key} key @param {Record<string, Data>} props */
function control(scope, path, key, props) {
  const value = valueAt(scope.form.values, path);
  const unit = key.units[scope.form.units];
  const onchange = (/** @type {Event} */ event) => set(scope, path, read(typed(event), key, unit));
  const text = written(value, key.depth);
  if (key.depth) {
    const each = key.kind === "point" ? "corner (x, y)" : key.depth > 1 ? "pair" : "value";
    const placeholder = key.length ? `${key.length} lines, with one ${each} on each` : `One ${each} on each line`;
    const rows = Math.min(Math.max(text.split("\n").length, 2), 6);
    return h("textarea", { ...props, value: text, rows, placeholder, onchange, spellcheck: "false" });
  }
  if (key.kind === "flag" || key.kind === "choice") {
    const chosen = FLAGS[text.toLowerCase()] ?? text;
    const choices = [...new Set([...key.choices, ...(chosen ? [chosen] : [])])];
    const words = (/** @type {string} */ each) => (key.kind === "flag" ? capital(each) : choiceWords(each));
    return select({ ...props, value: chosen, onchange }, [
      ["", "Not given"],
      ...choices.map((each) => /** @type {[string, string]} */ ([each, words(each)])),
    ]);
  }
  const list = key.choices.length > 0 && `${props.id}-choices`;
  const shown = (/** @type {string} */ each) =>
    key.kind === "word" && key.choices.includes(each) ? choiceWords(each) : each;
  const placeholder = key.kind === "point" ? key.example : key.kind === "place" ? "x, y" : squared(unit);
  return [
    h("input", { ...props, type: "text", value: shown(text), placeholder, list, onchange, autocomplete: "off" }),
    list &&
      h(
        "datalist",
        { id: list },
        key.choices.map((each) => h("option", { value: shown(each) })),
      ),
  ];
}

/** @param {Data} value @param {number} depth @returns {string} */
function written(value, depth) {
  if (value === undefined || value === null) return "";
  if (typeof value !== "object") return String(value);
  return Object.values(value)
    .map((each) => written(each, 0))
    .join(depth ? "\n" : ", ");
}

/** Turn what was typed into a value. A bare number takes the unit that its field shows.
 * @param {string} typedText @param {Key} key @param {string} unit @returns {Data} */
function read(typedText, key, unit) {
  const text = typedText.trim();
  if (!text) return "";
  if (key.depth) {
    if (/^none$/i.test(text)) return text;
    const lines = text.split(
      key.kind === "text" ? /\n/ : key.kind === "quantity" && key.depth === 1 ? /[\n\t;]|, / : /[\n;]/,
    );
    const one = { ...key, depth: 0 };
    return lines
      .filter((each) => each.trim())
      .map((each) => (key.depth > 1 ? each.trim().split(/,\s|\t|,(?!\d{3})/) : read(each, one, unit)));
  }
  if (key.kind === "point" || (key.kind === "place" && /^[-\d(]/.test(text))) {
    return text.replace(/[()[\]]/g, "").split(/[,\t]/.test(text) ? /\s*[,\t]\s*/ : /\s+/);
  }
  if (key.kind === "word") return key.choices.find((each) => choiceWords(each) === text) ?? text;
  return unit && NUMBER.test(text) ? `${text} ${unit}` : text;
}

/** Find the key at a path, and words for where it is. @param {Form} form @param {Path} path */
export function keyAt(form, path) {
  const { parts } = state.catalogue;
  const [first, name] = path;
  const section = keysOf("Design").find((each) => each.name === first);
  /** @type {Record<string, () => [string | undefined, string]>} */
  const entries = {
    components: () => [parts[form.values.components[name]?.type]?.model, partName(form, String(name))],
    defaults: () => ["Fitting", `Every ${parts[name]?.name ?? name}`],
    runs: () => ["Run", runName(form.values.runs[name])],
  };
  const [model, owner] = path.length > 1 && entries[first] ? entries[first]() : ["Design", section?.label ?? ""];
  const keys = [];
  let choices = keysOf(model ?? "");
  for (const step of path.slice(model === "Design" ? 0 : 2).filter((each) => typeof each === "string")) {
    const key = choices.find((each) => each.name === step);
    if (!key) return { key: null, owner, label: "" };
    keys.push(key);
    choices = keysOf(key.model ?? "");
  }
  const labels = keys.slice(model === "Design" && keys.length > 1 ? 1 : 0).map((each) => each.label);
  return { key: keys.at(-1) ?? null, owner, label: labels.join(": ") };
}

/** @param {Form} form @param {string} tag */
export function partName(form, tag) {
  const part = form.values.components[tag];
  return `${tag}, ${part?.name ?? state.catalogue.parts[part?.type]?.name ?? "unknown part"}`;
}

/** Word an item of a run's path. @param {Data} item */
export function itemName(item) {
  if (typeof item === "string") return item.replace(/\.(?=[a-z])/, " ").replace(/_/g, " ");
  if (Array.isArray(item)) return `Bend at ${item.join(", ")}`;
  if (item?.type) return capital(item.name ?? state.catalogue.parts[item.type]?.name ?? String(item.type));
  return (
    Object.entries(item ?? {})
      .map(([name, value]) => `${capital(name)} ${value}`)
      .join(", ") || "Size, length or level"
  );
}

/** @param {Data} run */
export const runName = (run) =>
  run?.path.length ? `${itemName(run.path[0])} to ${itemName(run.path.at(-1))}` : "Pipe";
