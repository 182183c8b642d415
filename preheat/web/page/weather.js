// Pick a place, or add a weather file.

import { upload } from "./api.js";
import { h, typed } from "./dom.js";
import { set, startsWith, valueAt } from "./fields.js";
import { commit, edit, state, work } from "./store.js";
import { button, fileButton, icon } from "./ui.js";

/** @typedef {import("./fields.js").Scope} Scope */

/** Pick a place, or add a weather file. @param {Scope} scope */
export function weather(scope) {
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
