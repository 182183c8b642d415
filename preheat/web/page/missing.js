// Ask for the facts that rules are waiting for.

import { upload } from "./api.js";
import { h } from "./dom.js";
import { field, group, keyAt } from "./fields.js";
import { checked, commit, state, tell, work } from "./store.js";
import { bullets, capital, counted, fileButton, icon, waiting } from "./ui.js";
import { weather } from "./weather.js";

/** @typedef {import("./fields.js").Scope} Scope */

/** No rule asks for these, but the comments and the memo need them. */
const PARTICULARS = {
  name: "It heads the comments and the memo.",
  number: "The project or contract number.",
  stage: "Such as 35 %. If blank, it is judged as final.",
};

/** @param {Scope} scope @param {string} name @param {string} hint */
function particular(scope, name, hint) {
  const { key } = keyAt(scope.form, ["project", name]);
  return key && field(scope, ["project", name], key, { label: `Project ${name}`, hint });
}

/** @param {File} file */
export async function addFacts(file) {
  const added = await work("Reading the data sheet", "add-facts", async () => ({
    project: { design: state.project.design },
    file: await upload(file),
  }));
  if (!added) return;
  commit({ design: added.text });
  tell(
    `The facts of ${file.name} are added`,
    added.said.length ? added.said : ["Nothing in it differs from what the project had."],
  );
}

/** Ask first for what blocks the most rules. An answered field stays put until the user moves on. @param {Scope} scope */
export function missingFacts(scope) {
  const { value: check, stale } = checked();
  if (!check) return waiting("Checking");
  /** @type {Check["missing"]} */
  const before = state.screen.asked ?? [];
  const name = (/** @type {Check["missing"][0]} */ each) => String(each.path ?? each.words);
  const isPosition = (/** @type {Check["missing"][0]} */ each) => ["at", "elevation"].includes(String(each.path?.[2]));
  const fresh = check.missing.filter((each) => each.path && !before.some((old) => name(old) === name(each)));
  const now = new Map(check.missing.map((each) => [name(each), each]));
  const asked = [...before, ...fresh];
  if (!stale) state.screen.asked = asked;
  const unplaced = check.missing.flatMap((each) => (each.words ? [capital(each.words)] : []));
  const question = (/** @type {Check["missing"][0]} */ each) => {
    const path = each.path ?? [];
    const { key, owner, label } = keyAt(scope.form, path);
    const rules = now.get(name(each))?.rules.length;
    const hint = rules
      ? `${counted(rules, "rule")} ${rules > 1 ? "wait" : "waits"} for this.`
      : "✓ No rule waits for this now.";
    const kind = path[0] === "components" ? `${capital(owner.replace(/^.*?, /, ""))}. ` : "";
    if (path[0] === "site" && path[1] === "weather") return h("div.whole", null, weather(scope));
    if (!key || key.kind === "entries") return null;
    if (key.model)
      return h(
        "div.whole",
        { id: `ask-${path}` },
        group(scope, path, { ...key, label: owner === label ? label : `${owner}: ${label}` }),
      );
    return field(scope, path, key, {
      label: path.length > 1 ? `${owner.replace(/, .*/, "")}: ${label}` : label,
      hint: kind + hint,
    });
  };
  const positions = asked.filter(isPosition);
  return [
    h(
      "div.row",
      null,
      h(
        "p.muted",
        null,
        check.missing.length
          ? "Those that block the most rules come first. Leave blank what the submittal does not say, and the comments will ask for it."
          : "No rule is waiting for a fact.",
      ),
      fileButton([icon("upload"), "Add a data sheet"], addFacts, { class: "push" }),
    ),
    h(
      "div.fields",
      null,
      Object.entries(PARTICULARS).map(([key, hint]) => particular(scope, key, hint)),
    ),
    h("div.fields.ruled", null, asked.filter((each) => !isPosition(each)).map(question)),
    positions.length > 0 &&
      h(
        "details.group",
        null,
        h("summary", null, "Where each part stands", h("span.muted", null, "from the roof plan and elevations")),
        h("div.fields", null, positions.map(question)),
      ),
    unplaced.length > 0 && [h("h3", null, "To be shown on the System screen"), bullets(unplaced)],
  ];
}
