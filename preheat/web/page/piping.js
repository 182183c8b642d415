// The dialogs that insert a fitting, add equipment and join pipes.

import { h } from "./dom.js";
import { itemName, runName } from "./fields.js";
import { edit, formOf, show, state } from "./store.js";
import { ask, capital, labelled, partOptions, select } from "./ui.js";

/** @typedef {import("./fields.js").Scope} Scope */

/** @param {Path} path @param {Scope} scope */
export function insert(path, { everyBank: every_bank }) {
  const options = (/** @type {[string, string][]} */ list) =>
    list.map(([value, words]) => h("option", { value }, words));
  const menu = h(
    "select",
    { name: "type", size: 12, required: true },
    h("optgroup", { label: "Valves and fittings" }, options(partOptions((part) => part.fitting))),
    h("optgroup", { label: "Equipment" }, options(partOptions((part) => !part.fitting && part.place !== "end"))),
    h("optgroup", { label: "The pipe itself" }, options([["marker", "Change of size, length or level"]])),
  );
  ask(
    "Insert in the pipe",
    () => labelled("What to insert", menu, every_bank ? "A valve or fitting goes in on every bank." : ""),
    "Insert",
    ({ type }) => {
      if (type === "marker")
        edit("design", { do: "insert", path, value: { size: "TBD" } }).then(() => show({ selected: path }));
      else if (state.catalogue.parts[type].fitting) edit("design", { do: "insert", path, value: type, every_bank });
      else addPart({ type }, path);
    },
  );
}

/** @param {Data} value @param {Path} path */
async function addPart(value, path) {
  await edit("design", { do: "add-part", path, value });
  const tag = formOf("design").value?.added;
  if (tag) show({ selected: ["components", tag] });
}

/** List each gap between two items of a run. @param {Form} form @param {string} verb */
function gaps(form, verb) {
  return /** @type {Data[]} */ (form.values.runs).map((run, at) =>
    h(
      "optgroup",
      { label: `${verb} ${runName(run)}` },
      /** @type {Data[]} */ (run.path)
        .slice(0, -1)
        .map((item, index) =>
          h("option", { value: JSON.stringify([at, index + 1]) }, `After ${itemName(item)}, on ${runName(run)}`),
        ),
    ),
  );
}

/** @param {Form} form */
export function addEquipment(form) {
  const body = () => [
    labelled(
      "Type",
      select(
        { name: "type", value: "pump" },
        partOptions((part) => !part.fitting),
      ),
    ),
    labelled("Tag (optional)", h("input", { name: "tag" }), "Use the drawing's own tag, if it has one."),
    labelled(
      "Where",
      h(
        "select",
        { name: "gap" },
        h("option", { value: "" }, "Not in a pipe yet: I will join it"),
        gaps(form, "In the pipe"),
      ),
    ),
  ];
  ask("Add equipment", body, "Add", ({ type, tag, gap }) => {
    const [run, position] = gap ? JSON.parse(gap) : [];
    addPart({ type, tag: tag || null }, gap ? ["runs", run, "path", position] : []);
  });
}

/** @param {Form} form @param {string} [from] */
export function joinPipes(form, from) {
  const ports = Object.entries(form.values.components).flatMap(([tag, part]) => {
    const type = state.catalogue.parts[part.type];
    const names = type?.ports.length ? type.ports.map((port) => `${tag}.${port}`) : [tag];
    return names.map((name) => ({
      tag,
      value: JSON.stringify(name),
      words: `${itemName(name)} (${type?.name ?? "part"})`,
    }));
  });
  const end = (/** @type {string} */ name, /** @type {string | undefined} */ value) =>
    labelled(
      capital(name),
      h(
        "select",
        { name, value: value ?? "", required: true },
        h("option", { value: "" }, "Choose…"),
        h(
          "optgroup",
          { label: "Equipment" },
          ports.map((each) => h("option", { value: each.value }, each.words)),
        ),
        gaps(form, "A new tee in"),
      ),
    );
  const body = () => [
    h("p.muted", null, "The new pipe runs in the direction of flow. Where it meets another pipe, a tee is put in."),
    end("from", ports.find((each) => each.tag === from)?.value),
    end("to", undefined),
    labelled("Size (optional)", h("input", { name: "size", placeholder: form.units === "si" ? "DN25" : "1 in" })),
  ];
  ask("Join pipes", body, "Join", async (ends) => {
    await edit("design", {
      do: "join",
      value: { from: JSON.parse(ends.from), to: JSON.parse(ends.to), size: ends.size || null },
    });
    show({ selected: ["runs", (formOf("design").value?.values.runs.length ?? 1) - 1] });
  });
}
