// Confirm an import on the submitter's own sheet, mend it, or trace over a scan.

import { call } from "./api.js";
import {
  basis,
  correct,
  loadSymbols,
  nameSymbol,
  nearestOnPipe,
  readDrawing,
  request,
  saveSymbols,
} from "./corrections.js";
import { h, typed } from "./dom.js";
import { answer, commit, edit, formOf, go, show, state } from "./store.js";
import {
  button,
  callout,
  capital,
  counted,
  empty,
  fileButton,
  iconButton,
  paragraphs,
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

/** @param {Corners} box @returns {XY[]} */
const cornersOf = ([left, bottom, right, top]) => [
  [left, bottom],
  [right, top],
];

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

/** Give the part of the sheet that the system takes up, or null if none was read. @param {Sheet} sheet */
function systemOn({ parts = [], pipes = [] }) {
  const points = [...parts.flatMap((each) => cornersOf(each.box)), ...pipes.flatMap((each) => each.points)];
  return pipes.length ? around(points.map(flipped), viewer.whole.width / 30) : null;
}

export function readingView() {
  const { project } = state;
  /** @type {Answer<Sheet>} */
  const { value: sheet, error } = answer(
    "sheet",
    basis(project),
    state.work ? null : () => call("read-drawing", { project: request(project) }),
  );
  if (!sheet) return error ? empty("The drawing cannot be read", paragraphs(error)) : waiting("Reading the drawing");
  const owner = `${state.id} ${project.drawing?.name} ${sheet.page}`;
  const isNew = owner !== viewer.owner;
  viewer.load(sheet.picture, owner);
  const tool = state.screen.pen ?? "look";
  if (tool !== state.screen.lastPen) [clicked, state.screen.lastPen] = [[], tool];
  const questions = questionsOf(sheet);
  const at = Math.min(state.screen.question ?? 0, questions.length - 1);
  const question = questions[at];
  if ((isNew || question?.id !== state.screen.inView) && tool === "look") {
    state.screen.inView = question?.id;
    if (question?.points.length) viewer.centre(around(question.points.map(flipped)), 0.3);
    else viewer.look(systemOn(sheet));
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
        sheet.unread && tool === "look" ? "Nothing could be read. Use the tools above to trace it." : TOOLS[tool][1],
        tool === "pipe" &&
          clicked.length > 1 &&
          button("Finish", () => correct("pipes", clicked.splice(0)), { class: "small primary push" }),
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
