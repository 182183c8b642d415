// Close a round, load the resubmittal and the responses, and show what changed.

import { call, upload } from "./api.js";
import { readDrawing } from "./corrections.js";
import { h } from "./dom.js";
import { commit, go, show, slim, state, tell, work } from "./store.js";
import { button, fileButton, icon, table } from "./ui.js";

/** @param {string} title @param {string} about @param {...Child} actions */
export const heading = (title, about, ...actions) =>
  h(
    "div.row",
    null,
    h("div", null, h("h2.title", { id: "review-title" }, title), h("p.muted", null, about)),
    h("div.row.push", null, actions),
  );

/** @param {ReviewComment} comment */
export const isClosed = ({ cells }) => /^closed/i.test(cells.Backcheck);

/** @param {Review} review */
export function nextRound(review) {
  const closed = review.comments.filter(isClosed).length;
  const fresh = review.comments.filter((each) => each.cells.Round === String(review.round)).length;
  const stats = [
    ["Closed", closed],
    ["Still open", review.comments.length - closed - fresh],
    ["New", fresh],
  ];
  const rows = review.changes.map(({ what, before, after }) =>
    h(
      "tr",
      null,
      h("th", { scope: "row" }, what),
      h("td", null, before || "not given"),
      h("td", null, after || "not given"),
    ),
  );
  const load = (/** @type {string} */ title, /** @type {string} */ about, /** @type {Child} */ action) =>
    h("div.card.stack", null, h("h3", null, title), h("p.muted", null, about), h("div.row.buttons", null, action));
  const responses =
    review.round > 1 &&
    load(
      "The designer's responses",
      `Load the comment sheet of round ${review.round - 1} as it came back. Each response is checked against the design.`,
      fileButton([icon("upload"), "Load the responses"], loadResponses, { accept: ".xlsx" }),
    );
  const resubmittal = load(
    `Start round ${review.round + 1}`,
    "Load the designer's new drawing, data sheet or design. Comments keep their numbers, and each is backchecked.",
    [
      fileButton([icon("upload"), "Load the resubmittal"], loadResubmittal, { class: review.round === 1 && "primary" }),
      button("Enter the changes myself", () => startRound({})),
    ],
  );
  return [
    review.round > 1
      ? heading(`What changed since round ${review.round - 1}`, "Each comment has its backcheck under Comments.")
      : heading("Next round", "Send the comments first. Come back here when the resubmittal arrives."),
    review.round > 1 &&
      h(
        "dl.stats",
        null,
        stats.map(([name, value]) => h("div", null, h("dt", null, name), h("dd", null, value))),
      ),
    h("div.columns", null, responses, resubmittal),
    review.round > 1 &&
      (rows.length
        ? h("div.card.changes", null, table(["Fact", "Before", "Now"], rows))
        : h("p.muted", null, "No fact of the design has changed.")),
  ];
}

/** Close this round, and open the next with another design or drawing. @param {Project} next */
async function startRound(next) {
  const closed = await work("Closing this round", "close-round", () => ({ project: slim() }));
  if (!closed) return;
  const { rounds = [], drawing, reading } = state.project;
  const changes = { rounds: [...rounds, { ...closed, drawing }], edits: {}, added: [] };
  if (!next.drawing) {
    commit({ ...changes, ...(next.design && { design: next.design, drawing: null, reading: {} }) });
    go(next.design ? "review" : "system", { review: "rounds" });
    return;
  }
  const { symbols } = await call("read-drawing", {
    project: { drawing, reading, symbols: state.project.symbols },
  }).catch(() => state.project);
  if (await readDrawing({ ...changes, symbols, drawing: next.drawing, reading: { text: reading?.text } }, true)) {
    go("reading", { review: "rounds", question: 0 });
    tell("The resubmittal is read", [
      "Facts that you entered in the last round are kept where the new drawing does not state them. Check that they still hold.",
    ]);
  }
}

/** @param {File} file */
export async function loadResubmittal(file) {
  const opened = await work("Reading the resubmittal", "open", async () => ({ file: await upload(file) }));
  if (opened?.design || opened?.drawing) startRound(opened.design ? { design: opened.design } : opened);
  else if (opened) tell("That is not a resubmittal", [`${file.name} is a brief: it has no equipment or piping.`]);
}

/** @param {File} file */
async function loadResponses(file) {
  if (!(await work("Reading the responses", "open", async () => ({ file: await upload(file), kind: "comments" }))))
    return;
  const rounds = state.project.rounds ?? [];
  commit({ rounds: [...rounds.slice(0, -1), { ...rounds[rounds.length - 1], comments: await upload(file) }] });
  show({ review: "comments" });
}
