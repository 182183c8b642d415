// The findings beside the design, and the reviewer's decisions on them.

import { h } from "./dom.js";
import { keyAt } from "./fields.js";
import { checked, commit, formOf, go, show, slim, state, work } from "./store.js";
import { ask, badge, bullets, button, callout, counted, labelled, paragraphs, switcher, waiting } from "./ui.js";

const GROUPS = /** @type {[string, string, string[]][]} */ ([
  ["faults", "Faults", ["fail", "warn"]],
  ["missing", "Missing", ["needs-info", "due-later"]],
  ["judge", "To judge", ["manual"]],
  ["settled", "Settled", ["waived", "out-of-scope", "verified", "signed", "pass"]],
]);
const NONE = /** @type {Record<string, string>} */ ({
  faults: "No rule that can be judged is broken.",
  missing: "No rule is waiting for a fact.",
  judge: "Nothing is waiting for your judgement.",
  settled: "Nothing has passed yet.",
});
const DECISIONS = /** @type {Record<string, [string, string]>} */ ({
  waiver: ["Waive", "The waiver covers the design as it now is. It lapses if the value gets worse."],
  "sign-off": ["Sign off", "You have judged this yourself, and accept it."],
  verified: ["Verify", "You have seen in the submittal that this complies."],
  "out-of-scope": ["Out of scope", "This is existing work, or is no part of this contract."],
});

export function findingsPanel() {
  const { value: check, error, stale } = checked();
  const within = (/** @type {string[]} */ states) =>
    check?.findings.filter((each) => states.includes(each.state)) ?? [];
  const [id, , states] =
    GROUPS.find(([name]) => name === state.screen.findings) ??
    GROUPS.find((each) => within(each[2]).length) ??
    GROUPS[0];
  const tabs = GROUPS.map(
    ([name, words, of]) => /** @type {[string, Child]} */ ([name, [h("b", null, within(of).length), words]]),
  );
  const found = within(states);
  return h(
    "aside.panel.findings",
    { "aria-label": "Findings", "aria-busy": stale },
    h("div.panel-head", null, switcher("findings", "Kind of finding", tabs, id, "counts")),
    h(
      "div.scroll.stack",
      { id: `findings-${id}`, tabindex: 0, role: "group", "aria-label": "List of findings" },
      faultList(),
      error ? callout("bad", paragraphs(error)) : !check && waiting("Checking"),
      id === "missing" &&
        check &&
        check.missing.length > 0 &&
        state.view !== "facts" &&
        button("Fill in the missing facts", () => go("facts", { design: "missing" }), { class: "primary" }),
      found.map((each) => findingCard(each, true)),
      found.filter((each) => each.fixable).length > 1 && button("Fix all that can be fixed…", () => fix()),
      check && !found.length && h("p.muted", null, NONE[id]),
      check &&
        check.notes.length > 0 &&
        h(
          "details.group",
          null,
          h("summary", null, `Notes and assumptions (${check.notes.length})`),
          bullets(check.notes),
        ),
    ),
  );
}

/** List the entries that cannot be read, each with the way to it. */
function faultList() {
  const form = formOf("design").value;
  if (!form?.faults.length) return null;
  const open = (/** @type {Path} */ path) =>
    ["components", "runs"].includes(String(path[0]))
      ? go("system", { selected: path.slice(0, 2) })
      : go("facts", { design: ["system", "coordinates"].includes(String(path[0])) ? "project" : path[0] });
  return callout(
    "bad",
    h("strong", null, `${counted(form.faults.length, "thing")} to correct`),
    h("p", null, "Until then, only the rest of the design is judged."),
    form.faults.slice(0, 8).map(({ path, message }) => {
      const { owner, label } = keyAt(form, path);
      return h(
        "p",
        null,
        h(
          "button.link",
          { type: "button", onclick: () => open(path) },
          [owner, label].filter(Boolean).join(": ") || "Design",
        ),
        " ",
        message,
      );
    }),
  );
}

/** @param {Finding} finding */
const keyOf = (finding) => `${finding.rule} ${finding.subjects[0]}`;

/** @param {Finding} finding @param {boolean} [folds] whether it opens only when it is chosen @param {Child} [more] other buttons */
export function findingCard(finding, folds = false, more = null) {
  const isOpen = !folds || state.screen.finding === keyOf(finding);
  const choose = () =>
    show({ finding: isOpen ? null : keyOf(finding), lit: isOpen ? [] : finding.parts, seek: !isOpen });
  // A title states the requirement, so alone it would read as good news.
  const words = ["fail", "warn"].includes(finding.status)
    ? [h("span.muted", null, "Not met: "), finding.title]
    : finding.title;
  const title = folds ? h("button.cover", { type: "button", "aria-expanded": isOpen, onclick: choose }, words) : words;
  return h(
    "article.finding",
    { class: `${finding.state} ${folds && isOpen ? "chosen" : ""}` },
    h("div.row.spread", null, badge(finding.state), h("span.citation", null, finding.citation)),
    h("h2", null, title),
    h("p", { class: !isOpen && "clamped" }, finding.message),
    finding.subjects.length > 1 && finding.about && h("p.hint", null, `Applies to ${finding.about}.`),
    isOpen &&
      finding.fix &&
      h("p.fix", null, h("strong", null, finding.status === "manual" ? "To do: " : "Fix: "), finding.fix),
    finding.decision && h("p.fix", null, finding.decision),
    isOpen && h("div.row.buttons", null, choices(finding), more),
  );
}

/** @param {Finding} finding */
function choices(finding) {
  const small = { class: "small" };
  if (finding.decision) return button("Withdraw", () => withdraw(finding), small);
  return [
    finding.fixable && button("Fix…", () => fix(finding), { class: "small primary" }),
    finding.decisions.map((kind) => button(DECISIONS[kind][0], () => decide(finding, kind), small)),
  ];
}

/** Show the least change that mends a finding, or all of them, and offer to make it. @param {Finding} [finding] */
async function fix(finding) {
  const request = () => ({ project: slim(), rule: finding?.rule, subjects: finding?.subjects });
  const repair = await work("Working out the change", "fix", request);
  if (!repair) return;
  const { text, changes, left } = repair;
  const body = () => [
    changes.length ? bullets(changes) : h("p", null, "Preheat finds no change that it can make by itself."),
    left.length > 0 &&
      h("details.group", { open: !changes.length }, h("summary", null, `Left for you (${left.length})`), bullets(left)),
  ];
  const apply = () => {
    commit({ design: text });
    show({ lit: [], selected: null });
  };
  ask(
    changes.length ? counted(changes.length, "change").concat(" proposed") : "No change proposed",
    body,
    "Apply",
    changes.length ? apply : null,
  );
}

/** @param {Finding} finding */
function withdraw({ rule, subjects }) {
  const stays = (/** @type {Data} */ each) => each.rule !== rule || (each.subject && !subjects.includes(each.subject));
  commit({ decisions: state.project.decisions?.filter(stays) });
}

/** @param {Finding} finding @param {string} type */
function decide({ rule, subjects, title, message }, type) {
  const [verb, meaning] = DECISIONS[type];
  const today = new Date().toLocaleDateString("sv");
  const body = () => [
    callout("plain", h("strong", null, title), h("p", null, message)),
    h("p.muted", null, meaning),
    type === "verified" &&
      labelled("Sheet where you saw it", h("input", { name: "sheet", required: true, placeholder: "M-601, detail 4" })),
    labelled(
      type === "verified" ? "Remark (optional)" : "Reason",
      h("textarea", { name: "reason", rows: 3, required: type !== "verified" }),
    ),
    h(
      "div.fields",
      null,
      labelled(
        "Your name",
        h("input", {
          name: "name",
          required: true,
          value: state.screen.reviewer ?? state.project.decisions?.at(-1)?.name,
        }),
      ),
      labelled("Date", h("input", { name: "date", type: "date", required: true, value: today })),
    ),
  ];
  ask(verb, body, "Record", async (entry) => {
    show({ reviewer: entry.name });
    const decisions = await work("Recording the decision", "decide", () => ({
      project: slim(),
      rule,
      subjects,
      type,
      entry,
    }));
    if (decisions) commit({ decisions });
  });
}
