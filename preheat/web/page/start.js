// The first screen: open a file, or start from a standard system, a brief or an example.

import { upload } from "./api.js";
import { readDrawing } from "./corrections.js";
import { h } from "./dom.js";
import { forget, recent } from "./storage.js";
import { answer, begin, go, load, show, state, work } from "./store.js";
import { ask, capital, fileButton, icon, iconButton, labelled, select } from "./ui.js";

/** @param {Project} project */
export const firstView = (project) => (project.design ? "system" : project.drawing ? "reading" : "brief");

/** @param {File} file */
export async function openFile(file) {
  const project = await work(`Opening ${file.name}`, "open", async () => ({ file: await upload(file) }));
  if (!project) return;
  if (project.drawing && !project.reading) {
    load({ id: "", project: {}, pending: [] });
    if (!(await readDrawing(project))) return;
    begin(state.project, true);
    go("reading");
  } else {
    begin(project);
    go(firstView(project));
  }
}

/** @param {object} request */
async function start(request) {
  const project = await work("Starting the project", "start", () => request);
  if (!project) return;
  begin(project);
  go(firstView(project));
}

const title = () => labelled("Project name", h("input", { name: "title" }));
const units = () =>
  labelled(
    "Units",
    select({ name: "units" }, [
      ["ip", "Inch-pound"],
      ["si", "SI (metric)"],
    ]),
  );

function standardSystem() {
  const count = (/** @type {string} */ name, /** @type {string} */ value) =>
    h("input", { name, value, type: "number", min: 1, max: 20, required: name !== "collectors" });
  const systems = Object.entries(state.catalogue.systems).map(
    ([id, name]) => /** @type {[string, string]} */ ([id, capital(name)]),
  );
  const body = () => [
    h("p.muted", null, "You get the usual piping for the system. Make it match the submittal, and then confirm it."),
    title(),
    h("div.fields", null, labelled("System", select({ name: "name" }, systems)), units()),
    h(
      "div.fields.four",
      null,
      labelled("Rows", count("rows", "2")),
      labelled("Banks in each row", count("banks", "2")),
      labelled("Collectors in a bank", count("collectors", "")),
    ),
  ];
  ask("Start from a standard system", body, "Start", (entered) =>
    start({ kind: "system", ...entered, collectors: entered.collectors || null }),
  );
}

function brief() {
  const body = () => [
    h(
      "p.muted",
      null,
      "The brief starts with example values, so that you see a result at once. Replace them section by section.",
    ),
    title(),
    units(),
  ];
  ask("Design a new system", body, "Start", (entered) => start({ kind: "brief", ...entered }));
}

/** @param {Stored} record */
function recentLine(record) {
  const open = () => {
    load(record);
    go(firstView(record.project));
  };
  const remove = () =>
    ask(
      `Delete ${record.name}?`,
      () => h("p", null, "It is deleted from this browser for good. A project file that you saved is not touched."),
      "Delete",
      async () => {
        await forget(record.id);
        if (state.id === record.id) load({ id: "", project: {}, pending: [] });
        show({});
      },
    );
  const when = new Date(record.changed).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return h(
    "li.row",
    null,
    h(
      "button.output",
      { type: "button", onclick: open },
      h("span", null, h("strong", null, record.name), h("span.hint", null, when)),
    ),
    iconButton("bin", `Delete ${record.name}`, remove),
  );
}

export function startView() {
  /** @type {Stored[]} */
  const records = answer("recent", [state.screen], recent).value ?? [];
  const way = (
    /** @type {"grid" | "sun"} */ picture,
    /** @type {string} */ title,
    /** @type {string} */ about,
    /** @type {() => void} */ onclick,
  ) =>
    h(
      "button.way",
      { type: "button", onclick },
      icon(picture),
      h("span", null, h("strong", null, title), h("span.muted", null, about)),
    );
  const examples = state.catalogue.examples.map(({ id, title, about }) =>
    h(
      "li",
      null,
      h(
        "button.output",
        { type: "button", onclick: () => start({ kind: "example", name: id }) },
        h("span", null, h("strong", null, title), h("span.hint", null, about)),
        icon("right"),
      ),
    ),
  );
  return h(
    "div.page.scroll.start",
    { id: "start" },
    h(
      "div",
      null,
      h("h2.hero", null, "Check, design and draw solar water preheat systems"),
      h(
        "p.muted",
        null,
        "To UFC 3-440-01. Your projects are saved in this browser as you work, and the server keeps none.",
      ),
    ),
    h(
      "div.columns",
      null,
      h(
        "section.drop",
        { "aria-label": "Open a file" },
        icon("upload"),
        h("h3", null, "Drop a submittal or a project here"),
        h("p.muted", null, "A schematic in PDF or DXF, an Excel data sheet, a design or a saved project, up to 40 MB."),
        fileButton("Choose a file", openFile, { class: "primary" }),
      ),
      h(
        "div.stack",
        null,
        way(
          "grid",
          "Start from a standard system",
          "For a submittal on paper. Give its rows and banks, and fill in the rest.",
          standardSystem,
        ),
        way(
          "sun",
          "Design a new system",
          "Give the place, the load and the roof. Get layouts and a drawing set.",
          brief,
        ),
      ),
    ),
    h(
      "div.columns",
      null,
      h(
        "section.card",
        null,
        h("h3", null, "Your projects"),
        records.length
          ? h("ul", null, records.map(recentLine))
          : h("p.muted.pad", null, "Those that you start or open will be listed here."),
      ),
      h("section.card", null, h("h3", null, "Examples"), h("ul", null, examples)),
    ),
  );
}
