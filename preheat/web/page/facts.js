// The forms for a design's or a brief's facts.

import { upload } from "./api.js";
import { h, ticked, typed } from "./dom.js";
import { field, fields, group, keyAt, keysOf, set, startsWith, valueAt } from "./fields.js";
import { findingsPanel } from "./findings.js";
import { makeDesign } from "./layouts.js";
import { yearPanel } from "./plots.js";
import { roofEditor } from "./roof.js";
import { checked, commit, edit, formOf, show, state, tell, work } from "./store.js";
import {
  bullets,
  button,
  callout,
  capital,
  counted,
  fileButton,
  icon,
  labelled,
  paragraphs,
  select,
  waiting,
} from "./ui.js";

/** @typedef {import("./fields.js").Scope} Scope */

const FIRST_OF_A_BRIEF = ["project", "site", "load", "feasibility", "economics", "collector", "array", "roof"];
const PACKS = [
  [
    "general",
    "This work is outside the UFC",
    "Keeps the rules of safety and function, and drops those that are only the UFC's choices.",
  ],
  ["practice", "Good practice", "Advice from the trade's references. It never blocks acceptance."],
  ["federal", "Other federal criteria", "Requirements of federal work beyond UFC 3-440-01."],
];

/** @param {Target} target */
export function factsView(target) {
  const { value: form, error } = formOf(target);
  if (!form) return error ? callout("bad", paragraphs(error)) : waiting("Opening");
  const scope = { target, form };
  const sections = keysOf("Design").filter(
    (key) => (key.model && !key.depth) || (key.name === "defaults" && target === "design"),
  );
  const rank = (/** @type {Key} */ key) => FIRST_OF_A_BRIEF.indexOf(key.name) + 1 || 99;
  if (target === "brief") sections.sort((a, b) => rank(a) - rank(b));
  const missing = target === "design" ? (checked().value?.missing ?? []) : [];
  const chosen = state.screen[target] ?? (target === "design" ? "missing" : "project");
  const section = sections.find((key) => key.name === chosen);
  const link = (/** @type {string} */ name, /** @type {string} */ words, /** @type {Child} */ note) =>
    h(
      "button",
      {
        type: "button",
        "aria-current": name === chosen && "true",
        onclick: () => show({ [target]: name, asked: null }),
      },
      words,
      note,
    );
  const note = (/** @type {string} */ name) =>
    form.faults.some((each) => each.path[0] === name)
      ? h("span.tag.bad", null, "error")
      : form.examples.some((each) => each[0] === name) && h("span.tag", null, "example");
  const next = sections[sections.findIndex((key) => key.name === chosen) + 1];
  return h(
    "div.split",
    { id: `facts-${target}` },
    h(
      "nav.sections",
      { "aria-label": "Sections" },
      target === "design" && link("missing", "Missing facts", h("span.count", null, missing.length)),
      sections.map((key) => link(key.name, key.label, note(key.name))),
      link("settings", "Rules and units", null),
      target === "brief" && button("Design the system", () => makeDesign(1), { class: "primary" }),
    ),
    chosen === "roof"
      ? roofEditor(scope, exampleNote(scope, "roof"))
      : [
          h(
            "section.sheet.scroll",
            { id: `section-${chosen}`, "aria-labelledby": "section-title" },
            h(
              "h2.title",
              { id: "section-title" },
              section?.label ?? (chosen === "missing" ? "Missing facts" : "Rules and units"),
            ),
            section
              ? [exampleNote(scope, chosen), sectionFields(scope, section)]
              : chosen === "missing"
                ? missingFacts(scope)
                : settings(form),
            section &&
              next &&
              h(
                "div.row",
                null,
                button([`Next: ${next.label}`, icon("right")], () => show({ [target]: next.name })),
              ),
          ),
          target === "design" ? findingsPanel() : yearPanel("brief"),
        ],
  );
}

/** @param {Scope} scope @param {string} name */
function exampleNote({ target, form }, name) {
  if (!form.examples.some((each) => each[0] === name)) return null;
  return h(
    "div.callout.caution.row",
    null,
    h("p", null, "Values marked “example” are made up. Replace them, or keep them if they suit your job."),
    button("Keep these values", () => edit(target, { do: "confirm", path: [name] }), { class: "small push" }),
  );
}

/** @param {Scope} scope @param {Key} section */
function sectionFields(scope, section) {
  const path = [section.name];
  if (section.name === "defaults") return defaults(scope);
  const keys = keysOf(section.model ?? "").filter((key) => section.name !== "site" || key.name !== "weather");
  const alone = keysOf("Design").filter((key) => !key.model && key.kind !== "entries");
  const strays = scope.form.faults.filter(
    (each) => each.path[0] === section.name && (each.path.length < 2 || !keyAt(scope.form, each.path).key),
  );
  const others =
    section.name === "project"
      ? scope.form.faults.filter((each) => !keysOf("Design").some((key) => key.name === each.path[0]))
      : [];
  return [
    [...strays, ...others].map((each) =>
      h(
        "div.callout.bad.row",
        null,
        h("p", null, each.message),
        button("Delete this entry", () => edit(scope.target, { do: "remove", path: each.path }), {
          class: "small push",
        }),
      ),
    ),
    section.name === "site" && weather(scope),
    fields(
      scope,
      path,
      keys.filter((key) => !key.model),
    ),
    section.name === "project" && fields(scope, [], alone),
    fields(
      scope,
      path,
      keys.filter((key) => key.model),
    ),
  ];
}

/** @param {Scope} scope */
function defaults(scope) {
  const { values } = scope.form;
  const mounted = Object.values(values.components).flatMap((part) => [part.top, part.bottom].flat());
  const used = [...values.runs.flatMap((/** @type {Data} */ run) => run.path), ...mounted].map((item) => item?.type);
  const types = Object.entries(state.catalogue.parts).filter(([id]) => used.includes(id) || id in values.defaults);
  const own = ["type", "tag", "name", "note", "sheet"];
  return [
    h("p.muted", null, "Every fitting of a type takes these facts, unless it has its own."),
    types.map(([id, part]) =>
      h(
        "details.group",
        { id: `defaults-${id}`, open: scope.form.faults.some((each) => startsWith(each.path, ["defaults", id])) },
        h(
          "summary",
          null,
          capital(part.name),
          h(
            "span.muted",
            null,
            Object.values(values.defaults[id] ?? {})
              .filter((each) => each !== "true")
              .join(", "),
          ),
        ),
        fields(
          scope,
          ["defaults", id],
          keysOf("Fitting").filter((key) => ![...own, ...part.without].includes(key.name)),
        ),
      ),
    ),
  ];
}

/** Pick a place, or add a weather file. @param {Scope} scope */
function weather(scope) {
  const { places } = state.catalogue;
  const [path, file] = [["site", "weather"], state.project.weather];
  const named = valueAt(scope.form.values, path) ?? "";
  const isBuiltIn = /^(sample|station):/i.test(named);
  const fault = scope.form.faults.find((each) => startsWith(each.path, path))?.message;
  const unopened =
    named && !isBuiltIn && !file && `The design names the weather file ${named}. Add that file, or pick a place.`;
  const pick = (/** @type {Event} */ event) => {
    const text = typed(event).trim();
    if (file) commit({ weather: null });
    set(scope, path, text && (places[text] ?? `station:${text}`));
  };
  const value = file
    ? ""
    : (Object.keys(places).find((each) => places[each] === named) ?? (isBuiltIn ? named.replace(/^\w+:/, "") : ""));
  const isExample = scope.form.examples.some((each) => startsWith(path, each));
  return h(
    "div.fields.weather",
    null,
    h(
      "div.field",
      null,
      h("label.label", { for: "place" }, "Place, for its weather", isExample && h("span.tag", null, "example")),
      h("input", {
        id: "place",
        list: "places",
        value,
        placeholder: "Type a city or an airfield",
        onchange: pick,
        "aria-describedby": "place-note",
        "aria-invalid": Boolean(fault),
      }),
      h(
        "datalist",
        { id: "places" },
        Object.keys(places).map((each) => h("option", { value: each })),
      ),
      h(
        "p",
        { id: "place-note", class: fault || unopened ? "error" : "hint" },
        fault || unopened || "The weather gives the latitude and climate, where you leave them blank.",
      ),
    ),
    h(
      "div.field",
      null,
      h("span.label", null, "Or a weather file"),
      h(
        "div.row",
        null,
        file
          ? [h("strong", null, file.name), button("Remove", () => commit({ weather: null }), { class: "small" })]
          : fileButton([icon("upload"), "Add a weather file"], addWeather),
      ),
      h("p.hint", null, "EPW, TMY2, TMY3, PVGIS or NSRDB."),
    ),
  );
}

/** @param {File} file */
export async function addWeather(file) {
  if (!(await work("Reading the weather", "open", async () => ({ file: await upload(file), kind: "weather" })))) return;
  commit({ weather: await upload(file) });
  if (state.project.brief) edit("brief", { do: "confirm", path: ["site", "weather"] });
}

/** @param {File} file */
export async function addFacts(file) {
  const added = await work("Reading the data sheet", "add-facts", async () => ({
    project: { design: state.project.design },
    file: await upload(file),
  }));
  if (!added) return;
  commit({ design: added.text });
  tell(
    `The facts of ${file.name} are added`,
    added.said.length ? added.said : ["Nothing in it differs from what the project had."],
  );
}

/** Ask first for what blocks the most rules. An answered field stays put until the user moves on. @param {Scope} scope */
function missingFacts(scope) {
  const { value: check, stale } = checked();
  if (!check) return waiting("Checking");
  /** @type {Check["missing"]} */
  const before = state.screen.asked ?? [];
  const name = (/** @type {Check["missing"][0]} */ each) => String(each.path ?? each.words);
  const isPosition = (/** @type {Check["missing"][0]} */ each) => ["at", "elevation"].includes(String(each.path?.[2]));
  const fresh = check.missing.filter((each) => each.path && !before.some((old) => name(old) === name(each)));
  const now = new Map(check.missing.map((each) => [name(each), each]));
  const asked = [...before, ...fresh];
  if (!stale) state.screen.asked = asked;
  const unplaced = check.missing.flatMap((each) => (each.words ? [capital(each.words)] : []));
  const question = (/** @type {Check["missing"][0]} */ each) => {
    const path = each.path ?? [];
    const { key, owner, label } = keyAt(scope.form, path);
    const rules = now.get(name(each))?.rules.length;
    const hint = rules
      ? `${counted(rules, "rule")} ${rules > 1 ? "wait" : "waits"} for this.`
      : "✓ No rule waits for this now.";
    const kind = path[0] === "components" ? `${capital(owner.replace(/^.*?, /, ""))}. ` : "";
    if (path[0] === "site" && path[1] === "weather") return h("div.whole", null, weather(scope));
    if (!key || key.kind === "entries") return null;
    if (key.model)
      return h(
        "div.whole",
        { id: `ask-${path}` },
        group(scope, path, { ...key, label: owner === label ? label : `${owner}: ${label}` }),
      );
    return field(scope, path, key, {
      label: path.length > 1 ? `${owner.replace(/, .*/, "")}: ${label}` : label,
      hint: kind + hint,
    });
  };
  const positions = asked.filter(isPosition);
  return [
    h(
      "div.row",
      null,
      h(
        "p.muted",
        null,
        check.missing.length
          ? "Those that block the most rules come first. Leave blank what the submittal does not say, and the comments will ask for it."
          : "No rule is waiting for a fact.",
      ),
      fileButton([icon("upload"), "Add a data sheet"], addFacts, { class: "push" }),
    ),
    h("div.fields", null, asked.filter((each) => !isPosition(each)).map(question)),
    positions.length > 0 &&
      h(
        "details.group",
        null,
        h("summary", null, "Where each part stands", h("span.muted", null, "from the roof plan and elevations")),
        h("div.fields", null, positions.map(question)),
      ),
    unplaced.length > 0 && [h("h3", null, "To be shown on the System screen"), bullets(unplaced)],
  ];
}

/** @param {Form} form */
function settings(form) {
  const packs = state.project.packs ?? [];
  const toggle = (/** @type {string} */ name) => (/** @type {Event} */ event) =>
    commit({ packs: ticked(event) ? [...packs, name] : packs.filter((each) => each !== name) });
  const units = select(
    { value: form.units, onchange: (/** @type {Event} */ event) => commit({ units: typed(event) }) },
    [
      ["ip", "Inch-pound"],
      ["si", "SI (metric)"],
    ],
  );
  return [
    h(
      "div.fields",
      null,
      labelled("Units of findings and drawings", units, "You can type any value in either system."),
    ),
    h("h3", null, "Rules"),
    h("p.muted", null, "UFC 3-440-01 and the rules of safety and function apply, with what you tick here."),
    PACKS.map(([name, title, about]) =>
      h(
        "label.check",
        null,
        h("input", { type: "checkbox", checked: packs.includes(name), onchange: toggle(name) }),
        h("span", null, h("strong", null, title), h("span.hint", null, about)),
      ),
    ),
  ];
}
