// The shell: the top bar, the tabs, and the screen that the address names.

import { call, sentencesOf } from "./api.js";
import { addDrawing } from "./corrections.js";
import { h, patch } from "./dom.js";
import { factsView } from "./facts.js";
import { layoutsView } from "./layouts.js";
import { addFacts } from "./missing.js";
import { downloadsView, drawingsView, saveProject } from "./outputs.js";
import { performanceView } from "./plots.js";
import { readingView } from "./reading.js";
import { reviewView } from "./review.js";
import { importRoof } from "./roof-import.js";
import { loadResubmittal } from "./rounds.js";
import { firstView, openFile, startView } from "./start.js";
import { recall } from "./storage.js";
import { checked, drawWith, formOf, go, load, projectName, save, state, step, update } from "./store.js";
import { systemView } from "./system.js";
import { ask, badge, button, iconButton, modal, paragraphs } from "./ui.js";
import { addWeather } from "./weather.js";

/** Each screen's title, what the project must have for it, and its view. @type {Record<string, [string, keyof Project | null, () => Child]>} */
const SCREENS = {
  brief: ["Brief", "brief", () => factsView("brief")],
  layouts: ["Layouts", "brief", layoutsView],
  reading: ["Submitted drawing", "drawing", readingView],
  system: ["System", "design", systemView],
  facts: ["Facts", "design", () => factsView("design")],
  performance: ["Performance", "design", performanceView],
  review: ["Review", "design", reviewView],
  drawings: ["Drawings", "design", drawingsView],
  downloads: ["Downloads", null, downloadsView],
};
const SAVED = { yes: "Saved in this browser", soon: "Saving…", no: "Not saved: use Save project file" };
const root = /** @type {HTMLElement} */ (document.getElementById("app"));
/** @type {Element | null} What had the focus before a dialog opened. */
let opener = null;

function render() {
  const offered = Object.keys(SCREENS).filter((name) => {
    const needs = SCREENS[name][1];
    return !needs || state.project[needs];
  });
  const view = state.id && state.view ? (offered.includes(state.view) ? state.view : firstView(state.project)) : "";
  const hadFocus = root.querySelector("main")?.contains(document.activeElement);
  const target = state.project.design ? "design" : "brief";
  if (view && state.project[target] && formOf(target).value) save(true);
  document.title = view ? `${SCREENS[view][0]} · ${projectName()} · Preheat` : "Preheat";
  const page = [
    header(view, offered),
    state.offline &&
      h(
        "div.banner.bad",
        { role: "alert" },
        "Preheat's server is not answering. Your changes are kept here, and go through when it is back.",
      ),
    h("main", { tabindex: -1 }, view ? SCREENS[view][2]() : startView()),
    dialogs(),
  ];
  patch(root, h("div", null, page).children);
  const dialog = root.querySelector("dialog");
  if (dialog && !dialog.open) {
    opener ??= document.activeElement;
    dialog.showModal();
  }
  // A control that is redrawn away must not drop a keyboard user at the top of the page.
  if (!dialog && (opener || (hadFocus && document.activeElement === document.body))) {
    const next =
      opener?.isConnected && opener !== document.body
        ? opener
        : (document.getElementById("chosen") ?? root.querySelector("main"));
    /** @type {HTMLElement} */ (next).focus({ preventScroll: true });
    opener = null;
  }
}

/** @param {string} view @param {string[]} offered */
function header(view, offered) {
  const brand = [h("img", { src: "icon.svg", alt: "", width: 26, height: 26 }), "Preheat"];
  if (!view)
    return h(
      "header",
      null,
      h(
        "div.bar",
        null,
        h("h1.brand", null, brand),
        h("span.version.push", null, `Version ${state.catalogue.version}`),
      ),
    );
  // The verdict is the design's, and says nothing of a brief that has changed since.
  const check = state.project.design && view !== "brief" ? checked() : null;
  const look = check?.value?.verdict === "incomplete" ? "needs-info" : check?.value?.verdict;
  const tab = (/** @type {string} */ name) =>
    h("button", { type: "button", "aria-current": name === view && "page", onclick: () => go(name) }, SCREENS[name][0]);
  return h(
    "header",
    null,
    h(
      "div.bar",
      null,
      h(
        "button.brand",
        { type: "button", title: "All projects", "aria-label": "Preheat: all projects", onclick: () => go("") },
        brand,
      ),
      h("h1", null, projectName()),
      h(
        "span.version",
        { class: state.saved === "no" && "unsaved" },
        SAVED[state.pending.length && state.saved === "yes" && !state.offline ? "soon" : state.saved],
      ),
      iconButton("undo", "Undo", () => step("undo"), { disabled: !state.undo.length, class: "push" }),
      iconButton("redo", "Redo", () => step("redo"), { disabled: !state.redo.length }),
      button("Save project file", saveProject, { class: "small" }),
    ),
    h(
      "div.tabs",
      null,
      h("nav", { "aria-label": "Screens" }, offered.map(tab)),
      h(
        "div.verdict.push",
        { role: "status", "aria-busy": check?.stale },
        check?.value && look && badge(look, check.value.outcome),
      ),
    ),
  );
}

function dialogs() {
  const { work, notice, dialog } = state;
  if (work)
    return modal(
      "work",
      work.title,
      work.cancel,
      h("progress", { "aria-label": work.title }),
      h("p.muted", { role: "status" }, `${work.step}…`),
      h("div.actions", null, button("Cancel", work.cancel)),
    );
  if (!notice) return dialog?.();
  const close = () => update({ notice: null });
  return modal(
    "notice",
    notice.title,
    close,
    h("div.stack", { tabindex: notice.lines.length > 6 ? 0 : null }, paragraphs(notice.lines)),
    h("div.actions", null, button("Close", close, { class: "primary" })),
  );
}

/** Ask what a file that is dropped on an open project is for. @param {File} file */
function dropped(file) {
  if (!state.view || !state.id) return openFile(file);
  const target = state.view === "brief" || !state.project.design ? "brief" : "design";
  const is = (/** @type {RegExp} */ ending) => ending.test(file.name);
  if (is(/\.(epw|tm2|csv|gz)$/i)) return addWeather(file);
  const uses = /** @type {[unknown, string, () => unknown][]} */ ([
    [is(/\.dxf$/i) && state.project[target], "Take the roof from it", () => importRoof(target, file)],
    [is(/\.(xlsx|ya?ml|json)$/i) && state.project.design, "Add its facts to this design", () => addFacts(file)],
    [
      is(/\.(dxf|pdf)$/i) && state.project.design && !state.project.drawing,
      "Read the piping from it",
      () => addDrawing(file),
    ],
    [!is(/\.preheat$/i) && state.project.design, "Review it as the resubmittal", () => loadResubmittal(file)],
    [true, "Open it as a new project", () => openFile(file)],
  ]).filter(([applies]) => applies);
  const choices = () =>
    uses.map(([, words], at) =>
      h("label.check", null, h("input", { type: "radio", name: "use", value: String(at), checked: at === 0 }), words),
    );
  return ask(`What is ${file.name} for?`, choices, "Continue", ({ use }) => uses[Number(use)][2]());
}

async function followAddress() {
  const [id, view = ""] = location.hash.slice(1).split("/");
  const record = id && id !== state.id ? await recall(id) : null;
  if (record) load(record);
  update({ view: id === state.id && view in SCREENS ? view : "", dialog: null });
}

addEventListener("popstate", followAddress);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  if (!state.work) dropped(file);
});
addEventListener("keydown", (event) => {
  const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
  const isTyping = /** @type {Element} */ (event.target).closest("input, textarea, dialog");
  if (!state.view || !key || !(key === "s" || (!isTyping && ["z", "y"].includes(key)))) return;
  event.preventDefault();
  if (key === "s") saveProject();
  else step(key === "y" || event.shiftKey ? "redo" : "undo");
});
// Leaving the page enters what was being typed, so that it is saved with the edits that wait.
addEventListener("beforeunload", (event) => {
  if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
  if (state.saved === "no") event.preventDefault();
});

try {
  state.catalogue = await call("catalogue");
  drawWith(render);
  await followAddress();
} catch (error) {
  patch(root, [h("main.empty", null, h("h1", null, "Preheat could not start"), paragraphs(sentencesOf(error)))]);
}
