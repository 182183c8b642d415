// Confirm an import on the submitter's own sheet, mend it, or trace over a scan.

import { call, upload } from "./api.js";
import { h, typed } from "./dom.js";
import { download } from "./outputs.js";
import { answer, commit, edit, formOf, go, remember, show, state, tell, work } from "./store.js";
import {
  ask,
  button,
  callout,
  capital,
  counted,
  empty,
  fileButton,
  iconButton,
  labelled,
  paragraphs,
  partOptions,
  select,
  switcher,
  waiting,
} from "./ui.js";
import { around, flipped, pointList, Viewer } from "./viewer.js";

/** @typedef {{id: string, message: string, points: XY[], part?: string, run?: number}} Question */

/** @type {Record<string, [string, string]>} */
const TOOLS = {
  look: ["Look", "Blue was read. Dashed orange is unsure. Click a part to say what it is."],
  part: ["Mark a part", "Click two opposite corners round a symbol."],
  pipe: ["Draw a pipe", "Click along the pipe in the direction of flow, then Finish."],
  erase: ["Not a pipe", "Click a line that was wrongly read as pipe."],
};
const viewer = new Viewer("Submitted drawing");
/** @type {XY[]} */
let clicked = [];

/** @param {Project} project */
const basis = ({ drawing, reading: told = {} }) => [
  drawing,
  told.page,
  told.names,
  told.parts,
  told.pipes,
  told.erased,
];
/** @param {Project} project */
const request = ({ drawing, reading, symbols, design }) => ({ drawing, reading, symbols, design });
/** @param {Corners} box @returns {XY[]} */
const cornersOf = ([left, bottom, right, top]) => [
  [left, bottom],
  [right, top],
];

/** Read the drawing as `changes` would leave the project, and make that one step. @param {Project} changes */
export async function readDrawing(changes, fills_only = false) {
  const project = () => ({ ...state.project, ...changes });
  /** @type {Sheet | null} */
  const sheet = await work("Reading the drawing", "read-drawing", () => ({ project: request(project()), fills_only }));
  if (!sheet) return false;
  if (sheet.unread && fills_only && changes.rounds)
    tell("The resubmittal could not be read", [
      ...sheet.unread,
      "The design is still that of the last round. Trace the sheet, or make its changes on the System screen.",
    ]);
  const reading = { ...project().reading, page: sheet.page, ...(sheet.design && { text: sheet.as_read }) };
  commit({ ...changes, reading, ...(sheet.design ? { design: sheet.design } : {}) });
  remember("sheet", basis(state.project), sheet);
  return !(sheet.unread && changes.rounds);
}

/** Give a design its piping from a drawing. @param {File} file */
export async function addDrawing(file) {
  const opened = await work(`Opening ${file.name}`, "open", async () => ({ file: await upload(file) }));
  if (opened?.drawing && (await readDrawing({ drawing: opened.drawing, reading: {} }))) go("reading");
}

/** @param {"names" | "parts" | "pipes" | "erased"} kind @param {Data} item */
function correct(kind, item) {
  const told = state.project.reading ?? {};
  const others = /** @type {Data[]} */ (told[kind] ?? []).filter(
    (each) => !["names", "parts"].includes(kind) || String(each[0]) !== String(item[0]),
  );
  clicked = [];
  return readDrawing({ reading: { ...told, [kind]: [...others, item] } });
}

/** @param {Corners} box @param {{type: string, tag: string} | null} part the part that was read there */
function nameSymbol(box, part) {
  const known = part && !["other", "equipment"].includes(part.type);
  const body = () => [
    labelled(
      "It is",
      select({ name: "type", required: true, value: known ? part.type : "" }, [
        ["", "Choose…"],
        ...partOptions((each) => each.tag !== "X"),
        ["nothing", "Not a part: ignore it"],
      ]),
    ),
    !part && labelled("Tag (optional)", h("input", { name: "tag", placeholder: "P-1" })),
    part &&
      h(
        "label.check",
        null,
        h("input", { type: "checkbox", name: "everywhere", checked: true }),
        "Read it so wherever this symbol is drawn",
      ),
  ];
  ask("What is this symbol?", body, "Name it", ({ type, tag, everywhere }) => {
    const words = state.catalogue.parts[type]?.name ?? type;
    correct(everywhere ? "names" : "parts", [box, `${tag ?? ""} ${words}`.trim()]);
  });
}

/** List what is still unsure: the reader's doubts, then each pipe that is not confirmed. @param {Sheet} sheet @returns {Question[]} */
function questionsOf(sheet) {
  const settled = state.project.reading?.settled ?? [];
  const runs = (state.project.design && formOf("design").value?.values.runs) || [];
  const doubts = (sheet.doubts ?? []).map(({ message, box, part }) => ({
    id: `${box ?? message}`,
    message,
    part,
    points: box ? cornersOf(box) : [],
  }));
  const pipes = Map.groupBy(
    (sheet.pipes ?? []).filter((each) => isAssumed(runs, each)),
    (each) => each.run,
  );
  return [
    ...doubts.filter((each) => !settled.includes(each.id)),
    ...[...pipes].map(([run, pieces]) => ({
      id: `run ${run}`,
      run,
      points: pieces.flatMap((each) => each.points),
      message: `The pipe from ${pieces[0].start} to ${pieces.at(-1)?.end} is a guess. Check its route, its direction and its valves.`,
    })),
  ];
}

/** @param {Data[]} runs @param {{assumed: boolean, run: number}} pipe */
const isAssumed = (runs, pipe) => pipe.assumed && /^(true|yes)$/i.test(runs[pipe.run]?.assumed ?? "");

export function readingView() {
  const { project } = state;
  /** @type {Answer<Sheet>} */
  const { value: sheet, error } = answer(
    "sheet",
    basis(project),
    state.work ? null : () => call("read-drawing", { project: request(project) }),
  );
  if (!sheet) return error ? empty("The drawing cannot be read", paragraphs(error)) : waiting("Reading the drawing");
  viewer.load(sheet.picture, `${state.id} ${project.drawing?.name} ${sheet.page}`);
  const tool = state.screen.pen ?? "look";
  if (tool !== state.screen.lastPen) [clicked, state.screen.lastPen] = [[], tool];
  const questions = questionsOf(sheet);
  const at = Math.min(state.screen.question ?? 0, questions.length - 1);
  const question = questions[at];
  if (question?.id !== state.screen.inView && tool === "look") {
    state.screen.inView = question?.id;
    if (question?.points.length) viewer.centre(around(question.points.map(flipped)), 0.3);
    else viewer.look(null);
  }
  viewer.onpick = (point, target) => pick(sheet, tool, flipped(point), target);
  viewer.mark(marks(sheet, question));
  const turn = (/** @type {Event} */ event) =>
    readDrawing({ reading: { page: Number(typed(event)) || 1, text: project.reading?.text } }, true);
  return h(
    "div.split",
    { id: "reading" },
    h(
      "section.stage",
      { "aria-label": "The submitter's sheet" },
      h(
        "div.toolbar",
        null,
        switcher(
          "pen",
          "Tool",
          Object.entries(TOOLS).map(([name, [words]]) => [name, words]),
          tool,
        ),
        h(
          "label.row.push",
          null,
          "Page",
          h("input.short", { type: "number", min: 1, value: String(sheet.page), onchange: turn }),
        ),
      ),
      h(
        "div.banner.quiet",
        null,
        TOOLS[tool][1],
        tool === "pipe" &&
          clicked.length > 1 &&
          button("Finish", () => correct("pipes", clicked), { class: "small primary push" }),
      ),
      viewer.view(),
    ),
    h(
      "aside.panel",
      { "aria-label": "What is unsure" },
      h(
        "div.panel-head",
        null,
        h("h2", null, project.drawing?.name),
        h("p.hint", null, sheet.summary?.replace(/ (Nothing|\d+ things?) (is|are) unsure\.$/, "")),
      ),
      h(
        "div.scroll.stack",
        null,
        sheet.unread
          ? unread(sheet.unread)
          : question
            ? questionCard(sheet, question, at, questions.length)
            : callout(
                "good",
                h("strong", null, "Nothing is left unsure"),
                h("p", null, "Look over the sheet once more: every valve and pipe of the system should be blue."),
              ),
        project.design && button("Go on to the findings", () => go("system"), { class: question ? "" : "primary" }),
        h(
          "details.group",
          null,
          h("summary", null, "Your office's symbols"),
          h(
            "div.stack",
            null,
            h("p.hint", null, "Name a firm's symbols once, and use them again on its next job."),
            h(
              "div.row",
              null,
              fileButton("Load symbols", loadSymbols, { class: "small" }),
              sheet.symbols && button("Save symbols", () => saveSymbols(sheet), { class: "small" }),
            ),
          ),
        ),
      ),
    ),
  );
}

/** @param {File} file */
async function loadSymbols(file) {
  const read = await work("Reading the symbols", "open", async () => ({ file: await upload(file), kind: "symbols" }));
  if (read) readDrawing({ symbols: read.text });
}

/** @param {Sheet} sheet */
function saveSymbols({ symbols }) {
  download("symbols.yaml", { symbols });
}

/** @param {string[]} why */
const unread = (why) => [
  callout("caution", paragraphs(why)),
  h("h3", null, "Trace over it"),
  h(
    "ol.bullets",
    null,
    [
      "Choose Mark a part, and mark each collector bank, tank, pump and valve.",
      "Choose Draw a pipe, and join them in the direction of flow.",
      "The findings follow as soon as there is piping.",
    ].map((each) => h("li", null, each)),
  ),
];

/** @param {Sheet} sheet @param {Question} question @param {number} at @param {number} count */
function questionCard(sheet, { id, message, part: partId, run }, at, count) {
  const part = sheet.parts?.find((each) => each.id === partId);
  const told = state.project.reading ?? {};
  const settle = () =>
    run === undefined
      ? commit({ reading: { ...told, settled: [...(told.settled ?? []), id] } })
      : edit("design", { do: "remove", path: ["runs", run, "assumed"] });
  const isUnknown = part && ["other", "equipment"].includes(part.type);
  return h(
    "div.card.stack",
    { "aria-live": "polite" },
    h(
      "div.row",
      null,
      h("strong", null, `${at + 1} of ${counted(count, "thing")} to confirm`),
      iconButton("left", "Previous", () => show({ question: (at + count - 1) % count, pen: "look" }), {
        class: "push",
      }),
      iconButton("right", "Next", () => show({ question: (at + 1) % count, pen: "look" })),
    ),
    h("p", null, capital(message)),
    h(
      "div.row.buttons",
      null,
      part &&
        button(isUnknown ? "Name this symbol" : "It is something else", () => nameSymbol(part.box, part), {
          class: isUnknown && "primary",
        }),
      button(isUnknown ? "Leave it unknown" : "It is read correctly", settle, { class: !isUnknown && "primary" }),
      run !== undefined && button("Change this pipe", () => go("system", { selected: ["runs", run] })),
    ),
  );
}

/** @param {Sheet} sheet @param {string} tool @param {XY} point @param {Element} target */
function pick(sheet, tool, point, target) {
  const part = sheet.parts?.find((each) => each.id === target.getAttribute("data-part"));
  if (tool === "look") return part && nameSymbol(part.box, part);
  const reach = (viewer.window ?? viewer.whole).width / 100;
  const near = nearestOnPipe(sheet, point, reach);
  if (tool === "erase") return correct("erased", near ?? point);
  const last = clicked.at(-1);
  const squared = /** @type {XY} */ (
    point.map((each, axis) => (last && Math.abs(each - last[axis]) < reach ? last[axis] : each))
  );
  clicked = [...clicked, tool === "pipe" ? (nearestOnPipe(sheet, squared, reach) ?? squared) : point];
  if (tool === "part" && clicked.length === 2) {
    const { x, y, width, height } = around(clicked);
    clicked = [];
    nameSymbol([x, y, x + width, y + height], null);
  }
  return show({});
}

/** Snap a click to a pipe that was read or drawn. @param {Sheet} sheet @param {XY} point @param {number} reach */
function nearestOnPipe(sheet, [x, y], reach) {
  const lines = [...(sheet.pipes ?? []).map((each) => each.points), ...(state.project.reading?.pipes ?? [])];
  const feet = lines.flatMap((line) =>
    line.slice(1).map(([bx, by], at) => {
      const [ax, ay] = line[at];
      const share = Math.max(
        0,
        Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1)),
      );
      return /** @type {XY} */ ([ax + share * (bx - ax), ay + share * (by - ay)]);
    }),
  );
  const distance = (/** @type {XY} */ each) => Math.hypot(each[0] - x, each[1] - y);
  return feet.filter((each) => distance(each) < reach).sort((a, b) => distance(a) - distance(b))[0];
}

/** @param {Sheet} sheet @param {Question | undefined} question */
function marks(sheet, question) {
  const margin = viewer.whole.width / 900;
  const rect = (/** @type {XY[]} */ points, grown = margin) => around(points.map(flipped), grown);
  const runs = (state.project.design && formOf("design").value?.values.runs) || [];
  const told = sheet.unread ? (state.project.reading ?? {}) : {};
  return [
    sheet.pipes?.map((each) =>
      h("polyline.read", { class: isAssumed(runs, each) && "unsure", points: pointList(each.points) }),
    ),
    told.pipes?.map((each) => h("polyline.read", { points: pointList(each) })),
    told.parts?.map(([box]) => h("rect.read", rect(cornersOf(box)))),
    sheet.parts
      ?.filter((each) => each.type !== "tee")
      .map((each) =>
        h(
          "rect.read",
          {
            class: ["other", "equipment"].includes(each.type) && "unsure",
            "data-part": each.id,
            ...rect(cornersOf(each.box)),
          },
          h("title", null, `${each.tag} ${state.catalogue.parts[each.type]?.name}`.trim()),
        ),
      ),
    question?.points.length ? h("rect.asked", { rx: 3 * margin, ...rect(question.points, 5 * margin) }) : null,
    h("polyline.sketch", { points: pointList(clicked) }),
    clicked.map(([x, y]) => h("circle.dot", { cx: x, cy: -y, r: (viewer.window ?? viewer.whole).width / 250 })),
  ];
}
