// The review: comments, the checklist, and the rounds.

import { call } from "./api.js";
import { h, reveal, ticked } from "./dom.js";
import { findingCard } from "./findings.js";
import { download } from "./outputs.js";
import { heading, isClosed, nextRound } from "./rounds.js";
import { answer, checked, commit, go, reviewBasis, show, slim, state } from "./store.js";
import {
  ask,
  badge,
  button,
  callout,
  counted,
  empty,
  icon,
  labelled,
  paragraphs,
  select,
  switcher,
  waiting,
} from "./ui.js";

const OPEN = ["fail", "needs-info", "manual", "warn", "not-stated"];
const DISCIPLINES = ["Mechanical", "Controls", "Structural", "Architectural", "Electrical", "Safety"];

export function reviewView() {
  /** @type {Answer<Review>} */
  const { value: review, error, stale } = answer("review", reviewBasis(), () => call("review", { project: slim() }));
  if (!review)
    return error ? empty("The review cannot be made yet", paragraphs(error)) : waiting("Writing the comments");
  const toJudge = checked().value?.findings.filter((each) => each.state === "manual" || each.decision) ?? [];
  const open = review.comments.filter((each) => !isClosed(each));
  const count = (/** @type {number} */ number) => h("span.count", null, number);
  /** @type {Record<string, [Child, () => Child]>} */
  const tabs = {
    comments: [["Comments", count(open.length)], () => comments(review)],
    judge: [
      ["Your judgement", count(toJudge.filter((each) => !each.decision).length)],
      () => judgement(toJudge, review),
    ],
    checklist: [
      ["Checklist", count(review.checklist.filter((each) => OPEN.includes(each.state ?? "")).length)],
      () => checklist(review),
    ],
    rounds: [review.round > 1 ? "What changed" : "Next round", () => nextRound(review)],
  };
  const tab = state.screen.review ?? "comments";
  return h(
    "div.split",
    { id: "review", "aria-busy": stale },
    h(
      "nav.sections",
      { "aria-label": "Parts of the review" },
      h("p.caption", null, `Round ${review.round}`),
      switcher(
        "review",
        "Part",
        Object.entries(tabs).map(([name, [words]]) => [name, words]),
        tab,
        "choices",
      ),
      button([icon("download"), "Comments (Excel)"], () => download("comments.xlsx"), { class: "primary" }),
    ),
    h(
      "section.page.scroll.narrow",
      { id: `review-${tab}`, tabindex: 0, "aria-labelledby": "review-title" },
      tabs[tab][1](),
    ),
  );
}

/** @param {Review} review */
function comments(review) {
  if (review.comments.some((each) => each.key === state.screen.newComment)) {
    reveal(`comment-${state.screen.newComment}`);
    state.screen.newComment = null;
  }
  const sorted = [...review.comments].sort((a, b) => Number(isClosed(a)) - Number(isClosed(b)));
  const critical = sorted.filter((each) => each.cells.Critical === "Yes" && !isClosed(each)).length;
  return [
    heading(
      "Comments to the designer",
      `${counted(critical, "comment")} must be resolved before acceptance. Your own wording is kept.`,
      button([icon("plus"), "Add a comment"], () => editComment(null, review)),
    ),
    sorted.map((each) => commentCard(each, review)),
    !sorted.length && callout("good", h("p", null, "There is nothing to send back.")),
  ];
}

/** @param {ReviewComment} comment @param {Review} review */
function commentCard(comment, review) {
  const { key, cells } = comment;
  const { added = [], edits = {} } = state.project;
  const isOwn = key.startsWith("added/");
  const findings =
    checked().value?.findings.filter((each) => each.rule === cells.Rule && ["fail", "warn"].includes(each.state)) ?? [];
  const { [key]: edited, ...others } = edits;
  const small = { class: "small" };
  const see = () =>
    go("system", {
      findings: "faults",
      finding: `${findings[0].rule} ${findings[0].subjects[0]}`,
      lit: findings[0].parts,
      seek: true,
    });
  return h(
    "article.card.comment",
    {
      id: `comment-${key}`,
      tabindex: -1,
      class: isClosed(comment) && "closed",
      "aria-label": `Comment ${cells["No."]}`,
    },
    h("div.number", null, cells["No."]),
    h(
      "div.stack",
      null,
      h(
        "div.row",
        null,
        isClosed(comment)
          ? badge("pass", "Closed")
          : cells.Critical === "Yes"
            ? badge("fail", "Critical")
            : badge("warn", "Advisory"),
        h(
          "span.muted",
          null,
          [
            cells.Discipline,
            cells.Sheet && `Sheet ${cells.Sheet}`,
            cells.Paragraph && `Paragraph ${cells.Paragraph}`,
            isOwn ? "Your own" : edited && "Edited",
          ]
            .filter(Boolean)
            .join(" · "),
        ),
        h(
          "div.row.push",
          null,
          findings.length > 0 && !isClosed(comment) && button("Show or waive", see, small),
          edited && button("Restore", () => commit({ edits: others }), small),
          isOwn && button("Delete", () => commit({ added: added.filter((_, at) => key !== `added/${at}`) }), small),
          button("Edit", () => editComment(comment, review), {
            ...small,
            "aria-label": `Edit comment ${cells["No."]}`,
          }),
        ),
      ),
      h(
        "p.text",
        null,
        cells.Comment.split(/^(Concern:|Basis:|Action:)/m).map((each, at) => (at % 2 ? h("strong", null, each) : each)),
      ),
      (cells.Response || cells.Backcheck) &&
        h(
          "dl.pairs",
          null,
          ["Response", "Backcheck"].map((name) => cells[name] && [h("dt", null, name), h("dd", null, cells[name])]),
        ),
    ),
  );
}

/** Offer to start a comment from something that the reviewer has judged.
 * @param {string} Comment @param {string} Paragraph @param {Review} review */
const commentButton = (Comment, Paragraph, review) =>
  button("Write a comment", () => editComment(null, review, { Comment, Paragraph }), { class: "small" });

/** @param {Finding} finding @param {Review} review */
function judged(finding, review) {
  const paragraph = finding.citation.replace(/^UFC /, "");
  const draft = `Concern: ${finding.message}\nBasis: ${finding.citation}. Requirement: ${finding.title}.\nAction: ${finding.fix}`;
  return findingCard(finding, false, finding.state === "manual" && commentButton(draft, paragraph, review));
}

/** @param {ReviewComment | null} comment @param {Review} review @param {Record<string, string>} [draft] */
function editComment(comment, review, draft) {
  const cells = comment?.cells ?? { Discipline: "Mechanical", Critical: "No", ...draft };
  const options = (/** @type {string[]} */ names) =>
    [...new Set(names)].map((each) => /** @type {[string, string]} */ ([each, each]));
  const text = (/** @type {string} */ name, /** @type {number} */ rows) =>
    labelled(name, h("textarea", { name, rows, value: cells[name], required: name === "Comment" }));
  const body = () => [
    text("Comment", review.round > 1 ? 5 : 8),
    h(
      "div.fields.four",
      null,
      labelled(
        "Discipline",
        select({ name: "Discipline", value: cells.Discipline }, options([...DISCIPLINES, cells.Discipline])),
      ),
      ["Sheet", "Paragraph"].map((name) => labelled(name, h("input", { name, value: cells[name] }))),
      labelled("Critical", select({ name: "Critical", value: cells.Critical }, options(["Yes", "No"]))),
    ),
    h(
      "p.hint",
      null,
      "A critical comment holds up acceptance. To accept a design that breaks a rule, waive the finding.",
    ),
    review.round > 1 &&
      comment && [
        text("Response", 2),
        text("Backcheck", 2),
        h("p.hint", null, "Start the backcheck with “Closed” or “Open”."),
      ],
  ];
  ask(comment ? `Comment ${cells["No."]}` : "New comment", body, "Save", (entered) => {
    const { added = [], edits = {} } = state.project;
    const changed = Object.fromEntries(
      Object.entries(entered).filter(([name, value]) => value !== (cells[name] ?? "")),
    );
    if (!comment) {
      commit({ added: [...added, entered] });
      show({ review: "comments", newComment: `added/${added.length}` });
    } else if (comment.key.startsWith("added/"))
      commit({ added: added.map((each, at) => (comment.key === `added/${at}` ? entered : each)) });
    else if (Object.keys(changed).length)
      commit({ edits: { ...edits, [comment.key]: { ...edits[comment.key], ...changed } } });
  });
}

/** @param {Finding[]} findings @param {Review} review */
const judgement = (findings, review) => [
  heading(
    "Your judgement",
    "What no program can judge, and the decisions that you have recorded. An item goes to the designer only if you write a comment on it.",
  ),
  findings.map((each) => judged(each, review)),
  !findings.length && callout("good", h("p", null, "Nothing is waiting for your judgement.")),
];

/** @param {Review} review */
function checklist(review) {
  const { onlyOpen } = state.screen;
  const lines = review.checklist.filter((each) => !onlyOpen || OPEN.includes(each.state ?? ""));
  const line = (/** @type {ChecklistLine} */ { number, text, state: status, answers = [], findings = [] }) => {
    if (!status) return h("h3.line-head", null, h("span.muted", null, number), text);
    const summary = [
      h("span.muted", null, number),
      h(
        "span",
        null,
        text,
        answers.map((each) => h("span.hint", null, each)),
      ),
      badge(status),
    ];
    return findings.length || status === "not-stated"
      ? h(
          "details.entry",
          { id: `line-${number}-${text}` },
          h("summary", null, summary),
          h(
            "div.stack",
            null,
            findings.map((each) => judged(each, review)),
            !findings.length &&
              h(
                "div.row.buttons",
                null,
                button("Give the facts", () => go("facts", { design: "missing" }), { class: "small" }),
                commentButton(`Show this on the drawings or in the specifications: ${text}.`, number, review),
              ),
          ),
        )
      : h("div.entry", null, h("div", null, summary));
  };
  const filter = h(
    "label.check",
    null,
    h("input", {
      type: "checkbox",
      checked: onlyOpen,
      onchange: (/** @type {Event} */ event) => show({ onlyOpen: ticked(event) }),
    }),
    "Only open items",
  );
  return [
    heading("Design checklist", "UFC 3-440-01, Appendix D. Open a line to verify, waive or sign it off.", filter),
    h("div.card.flush", null, lines.map(line)),
  ];
}
