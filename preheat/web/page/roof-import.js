// Take the roof from a plan.

import { upload } from "./api.js";
import { h } from "./dom.js";
import { commit, slim, tell, work } from "./store.js";
import { ask, squared } from "./ui.js";
import { around, flipped, pointList } from "./viewer.js";

/** @param {Target} target @param {File} file */
export async function importRoof(target, file) {
  const read = (/** @type {number | null} */ choice) =>
    work("Reading the roof plan", "read-roof", async () => ({
      project: slim(),
      target,
      choice,
      file: await upload(file),
    }));
  /** @type {{layer: string, outline: XY[], area: string, unit: string}[] | null} */
  const found = await read(null);
  if (!found) return;
  const card = (/** @type {NonNullable<typeof found>[0]} */ each, /** @type {number} */ at) => {
    const box = around(each.outline.map(flipped));
    return h(
      "label.candidate",
      null,
      h(
        "svg",
        { viewBox: Object.values(box).join(" "), "aria-hidden": true },
        h("polygon.plan-outline", { points: pointList(each.outline) }),
      ),
      h(
        "span.check",
        null,
        h("input", { type: "radio", name: "choice", value: String(at), required: true, checked: found.length === 1 }),
        h("strong", null, squared(each.area)),
      ),
      h("span.hint", null, `Layer ${each.layer}, drawn in ${each.unit}`),
    );
  };
  ask(
    "Which outline is the roof?",
    () => h("div.candidates", null, found.map(card)),
    "Use this outline",
    async ({ choice }) => {
      const result = await read(Number(choice));
      if (!result) return;
      commit({ [target]: result.text });
      tell("The roof is imported", result.said.map(squared));
    },
  );
}
