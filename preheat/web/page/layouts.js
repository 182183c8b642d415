// Design a system from the brief, and compare its layouts.

import { h } from "./dom.js";
import { figure, percent } from "./plots.js";
import { answer, basisOf, commit, formOf, go, remember, slim, state, work } from "./store.js";
import { ask, badge, bullets, button, callout, empty, paragraphs, squared, table } from "./ui.js";
import { Viewer } from "./viewer.js";

const viewer = new Viewer("Roof plan");
const designed = () => answer("layouts", basisOf("brief"), null);

/** @param {number} layout */
export function makeDesign(layout) {
  const run = async () => {
    const made = await work("Designing the system", "design", () => ({ project: slim(), layout }));
    if (!made) return;
    remember("layouts", basisOf("brief"), made);
    if (made.text) commit({ design: made.text, decisions: made.decisions });
    go("layouts");
  };
  const { design } = state.project;
  if (!design || design === designed().value?.text) return run();
  const warning =
    "A new design takes the place of the one in this project, with any changes that you made to it. Undo brings it back.";
  return ask("Replace the design?", () => h("p", null, warning), "Replace it", run);
}

export function layoutsView() {
  const { value: made, stale } = designed();
  const again = button(state.project.design ? "Design again" : "Design the system", () => makeDesign(1), {
    class: "primary",
  });
  if (!made) {
    return empty(
      "Compare layouts",
      h(
        "p",
        null,
        "Preheat sizes the array from your brief, finds the layouts that fit the roof, and pipes and checks the best.",
      ),
      again,
    );
  }
  if (made.reasons) {
    const help = made.remedies.length > 0 && [h("h3", null, "What would help"), bullets(made.remedies)];
    return empty(
      "No design can meet this brief",
      bullets(made.reasons),
      help,
      button("Back to the brief", () => go("brief"), { class: "primary" }),
    );
  }
  if (made.plan) viewer.load(made.plan, `${state.id} ${made.chosen}`);
  const layouts = /** @type {Data[]} */ (made.layouts);
  const most = Math.max(...layouts.map((each) => each.savings ?? 0));
  const bar = (/** @type {number} */ share) =>
    h(
      "svg.bar",
      { viewBox: "0 0 100 4", preserveAspectRatio: "none", "aria-hidden": true },
      h("rect", { width: 100, height: 4 }),
      h("rect.solar", { width: Math.max(0, 100 * share), height: 4 }),
    );
  const rows = layouts.map((each, at) =>
    h(
      "tr",
      { class: at + 1 === made.chosen && "chosen" },
      h(
        "th",
        { scope: "row" },
        `${each.banks.replace(" of ", " banks of ").replace(/^1 banks/, "1 bank")}`,
        h("span.hint", null, `${each.rows}${each.tight ? ", tight" : ""}`),
      ),
      h("td", null, squared(each.area)),
      h("td", null, each.pipe),
      h("td", null, each.fraction === null ? "–" : [percent(each.fraction), bar(each.fraction)]),
      h("td", null, each.savings === null ? "–" : [figure(each.savings), bar(each.savings / most)]),
      h(
        "td",
        null,
        at + 1 === made.chosen
          ? badge("pass", "In use")
          : button("Use", () => makeDesign(at + 1), { class: "small", "aria-label": `Use layout ${at + 1}` }),
      ),
    ),
  );
  const isExample = Boolean(formOf("brief").value?.examples.length);
  return h(
    "div.split",
    { id: "layouts" },
    h("section.stage", { "aria-label": "Roof plan" }, made.plan && viewer.view()),
    h(
      "aside.panel.broad",
      { "aria-label": "Layouts" },
      h(
        "div.panel-head.row",
        null,
        h("h2", null, "Layouts that fit, the best first"),
        button("See the drawings", () => go("drawings"), { class: "primary push" }),
      ),
      h(
        "div.scroll.stack",
        { tabindex: 0, role: "group", "aria-label": "Layouts and the design" },
        stale &&
          h("div.callout.caution.row", null, h("p", null, "The brief has changed since these were made."), again),
        table(["Banks", "Area", "Pipe", "Solar", "Savings", "Choice"], rows),
        h(
          "p.hint",
          null,
          "Solar fraction and life-cycle savings are for each area with the equipment of the design in use. A tight layout has only the UFC's least clearances.",
        ),
        isExample &&
          callout(
            "caution",
            h("p", null, "The brief still has example values, so the drawings are marked as an example."),
          ),
        made.cautions.length > 0 && callout("caution", paragraphs(made.cautions)),
        h("h3", null, "The design in use"),
        h(
          "dl.pairs",
          null,
          made.facts.map((/** @type {string[]} */ [name, words]) => [
            h("dt", null, name),
            h("dd", null, squared(words)),
          ]),
        ),
        made.proposed.length > 0 &&
          h("p.muted", null, `Proposed, to be agreed with the architect: ${made.proposed.join(" and ")}.`),
      ),
    ),
  );
}
