// View the sheets, and download any output.

import { saveAs, upload } from "./api.js";
import { h } from "./dom.js";
import { answer, basisOf, commit, projectName, remember, slim, state, work } from "./store.js";
import { button, empty, fileButton, icon, switcher } from "./ui.js";
import { Viewer } from "./viewer.js";

/** Each group's outputs: the file, its title, and what it is. @type {[string, [string, string, string][]][]} */
const OUTPUTS = [
  [
    "Review",
    [
      ["comments.xlsx", "Comments", "Excel. For the designer to answer."],
      ["memo.pdf", "Review memo", "PDF. One page, ready to sign."],
      ["marked-up", "Marked-up drawing", "The submitter's sheet, with the faults clouded."],
      ["report.html", "Report", "Web page. Every finding and calculation."],
      ["checklist.html", "Checklist", "Web page. UFC appendices D and E, filled in."],
    ],
  ],
  [
    "Drawings",
    [
      ["drawings.pdf", "Drawing set", "PDF. Every sheet."],
      ["dxf.zip", "CAD files", "DXF. One file for each kind of sheet."],
      ["bill-of-materials.csv", "Bill of materials", "Opens in Excel."],
    ],
  ],
  [
    "Data",
    [
      ["data-sheet.xlsx", "Data sheet", "Excel. Every fact, to fill in or correct."],
      ["design.yaml", "Design file", "For Preheat's command line."],
      ["report.json", "Findings as data", "JSON. For other programs."],
    ],
  ],
];
const viewer = new Viewer("Drawing sheet");

/** @param {string} name @param {Project} [project] */
export async function download(name, project) {
  const file = await work("Preparing the download", "download", () => ({
    project: project ?? { ...state.project, rounds: slim().rounds },
    name,
    title: projectName(),
  }));
  if (file) saveAs(file);
}

export async function saveProject() {
  const file = await work("Saving the project", "save", () => ({ project: state.project, name: projectName() }));
  if (file) saveAs(file);
}

export function downloadsView() {
  const { design, drawing } = state.project;
  const isOffered = (/** @type {string} */ name) =>
    design ? name !== "marked-up" || drawing : name === "data-sheet.xlsx" && state.project.brief;
  const line = (/** @type {string[]} */ [name, title, about]) =>
    h(
      "button.output",
      { type: "button", onclick: () => download(name) },
      h("span", null, h("strong", null, title), h("span.hint", null, about)),
      icon("download"),
    );
  const offer = (/** @type {string} */ title, /** @type {string} */ about, /** @type {Child} */ action) =>
    h("div.card.row", null, h("div", null, h("h3", null, title), h("p.muted", null, about)), action);
  return h(
    "div.page.scroll",
    { id: "downloads" },
    h("h2.title", null, "Downloads"),
    h(
      "div.columns",
      null,
      design &&
        offer(
          "The whole package",
          "Everything below, in one zip file.",
          button([icon("download"), "Download all"], () => download("package.zip"), { class: "primary push" }),
        ),
      offer(
        "The project",
        "Its rounds, decisions and drawings, to open later or pass on.",
        button("Save project file", saveProject, { class: "push" }),
      ),
    ),
    h(
      "div.columns",
      null,
      OUTPUTS.map(([title, outputs]) => {
        const offered = outputs.filter(([name]) => isOffered(name));
        return offered.length > 0 && h("section.card", null, h("h3", null, title), offered.map(line));
      }),
    ),
  );
}

const sheetsBasis = () => [...basisOf("design"), state.project.title_block];
/** @type {unknown[]} What the sheets were last asked for, so that a cancelled or failed try is not repeated. */
let tried = [];

async function drawSheets() {
  tried = [state.id, ...sheetsBasis()];
  const sheets = await work("Drawing the sheets", "sheets", () => ({
    project: { ...slim(), title_block: state.project.title_block },
  }));
  if (sheets) remember("sheets", sheetsBasis(), sheets);
  tried = sheets ? [] : tried;
}

/** @param {File} file */
async function addTitleBlock(file) {
  if (await work("Reading the title block", "open", async () => ({ file: await upload(file), kind: "title-block" }))) {
    commit({ title_block: await upload(file) });
  }
}

export function drawingsView() {
  /** @type {Answer<{number: string, title: string, svg: string}[]>} */
  const { value: sheets, stale } = answer("sheets", sheetsBasis(), null);
  if (stale && !state.work && [state.id, ...sheetsBasis()].some((each, at) => each !== tried[at])) drawSheets();
  if (!sheets || stale)
    return empty("Drawings", !state.work && button("Draw the sheets", drawSheets, { class: "primary" }));
  const sheet = sheets.find((each) => each.number === state.screen.sheet) ?? sheets[0];
  viewer.load(sheet.svg, `${state.id} ${sheet.number}`);
  const own = state.project.title_block;
  return h(
    "div.split",
    { id: "drawings" },
    h(
      "nav.sections",
      { "aria-label": "Sheets" },
      switcher(
        "sheet",
        "Sheet",
        sheets.map((each) => [each.number, h("span", null, each.number, h("span.hint", null, each.title))]),
        sheet.number,
        "choices",
      ),
    ),
    h(
      "section.stage.paper",
      { "aria-label": "Sheet" },
      h(
        "div.toolbar",
        null,
        h("h2", null, `${sheet.number}  ${sheet.title}`),
        own
          ? button("Remove your title block", () => commit({ title_block: null }), { class: "push" })
          : fileButton("Use your title block", addTitleBlock, { class: "push", accept: ".dxf" }),
        button([icon("download"), "CAD files"], () => download("dxf.zip")),
        button([icon("download"), "Drawing set (PDF)"], () => download("drawings.pdf"), { class: "primary" }),
      ),
      viewer.view(),
    ),
  );
}
