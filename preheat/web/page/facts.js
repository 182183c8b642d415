// The forms for a design's or a brief's facts.

import { h, ticked, typed } from "./dom.js";
import { fields, keyAt, keysOf, startsWith } from "./fields.js";
import { findingsPanel } from "./findings.js";
import { makeDesign } from "./layouts.js";
import { missingFacts } from "./missing.js";
import { yearPanel } from "./plots.js";
import { roofEditor } from "./roof.js";
import { checked, commit, edit, formOf, show, state } from "./store.js";
import { button, callout, capital, icon, labelled, paragraphs, select, waiting } from "./ui.js";
import { weather } from "./weather.js";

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
      ? roofEditor(scope, [strayFaults(scope, "roof"), exampleNote(scope, "roof")])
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
  return [
    strayFaults(scope, section.name),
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

/** Show the faults of a section that no field of it can. @param {Scope} scope @param {string} name */
function strayFaults(scope, name) {
  const strays = scope.form.faults.filter(
    (each) => each.path[0] === name && (each.path.length < 2 || !keyAt(scope.form, each.path).key),
  );
  const others =
    name === "project"
      ? scope.form.faults.filter((each) => !keysOf("Design").some((key) => key.name === each.path[0]))
      : [];
  return [...strays, ...others].map((each) =>
    h(
      "div.callout.bad.row",
      null,
      h("p", null, each.message),
      button("Delete this entry", () => edit(scope.target, { do: "remove", path: each.path }), {
        class: "small push",
      }),
    ),
  );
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
