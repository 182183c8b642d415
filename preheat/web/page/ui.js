// The small pieces that every screen is made of.

import { h } from "./dom.js";
import { show, state, update } from "./store.js";

const ICONS = {
  undo: "M8 5 4 9l4 4M4 9h10a5 5 0 0 1 0 10h-3",
  redo: "m16 5 4 4-4 4M20 9H10a5 5 0 0 0 0 10h3",
  plus: "M12 5v14M5 12h14",
  minus: "M5 12h14",
  close: "m6 6 12 12M18 6 6 18",
  up: "m6 14 6-6 6 6",
  down: "m6 10 6 6 6-6",
  left: "m14 6-6 6 6 6",
  right: "m10 6 6 6-6 6",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  download: "M12 4v11m-5-4 5 5 5-5M5 20h14",
  upload: "M12 16V5M7 9l5-5 5 5M5 20h14",
  list: "M9 6h11M9 12h11M9 18h11M4 6h1M4 12h1M4 18h1",
  join: "M3 7h18M12 7v13M9 20h6",
  bin: "M5 7h14M10 4h4M7 7l1 13h8l1-13",
  grid: "M4 5h7v6H4zM13 5h7v6h-7zM4 13h7v6H4zM13 13h7v6h-7z",
  sun: "M12 8a4 4 0 1 0 0 8 4 4 0 0 0 0-8M12 2v3M12 19v3M2 12h3M19 12h3M5 5l2 2M17 17l2 2M5 19l2-2M17 7l2-2",
};
/** @typedef {keyof typeof ICONS} Icon */

/** @param {Icon} name */
export const icon = (name) =>
  h("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": true }, h("path", { d: ICONS[name] }));

/** @param {Child} words @param {() => unknown} onclick @param {Record<string, Data>} [props] */
export const button = (words, onclick, props) => h("button.button", { type: "button", onclick, ...props }, words);

/** @param {Icon} name @param {string} words @param {() => unknown} onclick @param {Record<string, Data>} [props] */
export const iconButton = (name, words, onclick, props) =>
  h("button.icon-button", { type: "button", onclick, title: words, "aria-label": words, ...props }, icon(name));

/** @param {Child} words @param {(file: File) => unknown} take @param {Record<string, Data>} [props] */
export function fileButton(words, take, { accept = "", ...props } = {}) {
  const choose = () => {
    const input = Object.assign(document.createElement("input"), { type: "file", accept });
    input.onchange = () => input.files?.[0] && take(input.files[0]);
    input.click();
  };
  return button(words, choose, props);
}

/** Show a status by its sign and its words, so that colour is never the only cue.
 * @param {string} name @param {string} [words] */
export function badge(name, words) {
  const [label, sign] = state.catalogue.states[name] ?? [name, "•"];
  return h("span.badge", { class: name }, h("span", { "aria-hidden": true }, sign), words ?? label);
}

/** Make buttons of which one is chosen. `name` is where the screen remembers it.
 * @param {string} name @param {string} label @param {[string, Child][]} choices @param {string} chosen */
export const switcher = (name, label, choices, chosen, look = "segments") =>
  h(
    "div",
    { class: look, role: "group", "aria-label": label },
    choices.map(([id, words]) =>
      h("button", { type: "button", "aria-pressed": id === chosen, onclick: () => show({ [name]: id }) }, words),
    ),
  );

/** @param {string} title @param {...Child} body */
export const empty = (title, ...body) => h("div.empty", null, h("h2", null, title), body);

/** @param {string} words */
export const waiting = (words) => h("div.waiting", { role: "status" }, h("span.spinner"), words);

/** @param {string} kind @param {...Child} body */
export const callout = (kind, ...body) => h("div.callout", { class: kind }, body);

/** @param {string[]} lines */
export const paragraphs = (lines) => lines.map((each) => h("p", null, each));

/** @param {string[]} lines */
export const bullets = (lines) =>
  h(
    "ul.bullets",
    null,
    lines.map((each) => h("li", null, each)),
  );

/** @param {string[]} headings @param {Child[]} rows */
export const table = (headings, rows) =>
  h(
    "table.table",
    null,
    h(
      "thead",
      null,
      h(
        "tr",
        null,
        headings.map((each) => h("th", { scope: "col" }, each)),
      ),
    ),
    h("tbody", null, rows),
  );

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} text */
export const capital = (text) => text.charAt(0).toUpperCase() + text.slice(1);

/** @param {string} text */
export const squared = (text) => text.replace(/\b(ft|m)2\b/g, "$1²");

/** @param {string} label @param {VNode} control @param {string} [hint] */
export const labelled = (label, control, hint) =>
  h("label.field", null, h("span.label", null, label), control, hint && h("span.hint", null, hint));

/** @param {Record<string, Data>} props @param {[string, string][]} options */
export const select = (props, options) =>
  h(
    "select",
    props,
    options.map(([value, words]) => h("option", { value }, words)),
  );

/** List the types of part for a menu, by name. @param {(part: PartType) => boolean} wanted @returns {[string, string][]} */
export const partOptions = (wanted) =>
  Object.entries(state.catalogue.parts)
    .filter(([, part]) => wanted(part))
    .map(([id, part]) => /** @type {[string, string]} */ ([id, capital(part.name)]))
    .sort((a, b) => a[1].localeCompare(b[1]));

export const closeDialog = () => update({ dialog: null });

/** Open a dialog with a form. `submit` gets its named fields.
 * @param {string} title @param {() => Child} body @param {string} verb
 * @param {((fields: Record<string, string>) => unknown) | null} submit */
export function ask(title, body, verb, submit) {
  const onsubmit = (/** @type {SubmitEvent} */ event) => {
    event.preventDefault();
    const fields = Object.fromEntries(new FormData(/** @type {HTMLFormElement} */ (event.target)));
    closeDialog();
    submit?.(/** @type {Record<string, string>} */ (fields));
  };
  const buttons = [button("Cancel", closeDialog), submit && h("button.button.primary", { type: "submit" }, verb)];
  update({
    dialog: () =>
      modal(
        "dialog",
        title,
        closeDialog,
        h("form", { id: title, onsubmit }, h("div.stack", null, body()), h("div.actions", null, buttons)),
      ),
  });
}

/** @param {string} id @param {string} title @param {() => void} close @param {...Child} body */
export function modal(id, title, close, ...body) {
  const oncancel = (/** @type {Event} */ event) => {
    event.preventDefault();
    close();
  };
  return h("dialog", { id, "aria-labelledby": `${id}-title`, oncancel }, h("h2", { id: `${id}-title` }, title), body);
}
