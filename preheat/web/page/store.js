// The open project, its history, and the server's answers about it. A project is replaced, never changed.

import { call, Refusal, sentencesOf } from "./api.js";
import { keep, recall } from "./storage.js";

const RETRY = 2000; // ms
const MOST_UNDOS = 200;

export const state = {
  catalogue: /** @type {Catalogue} */ (/** @type {unknown} */ (null)),
  id: "",
  project: /** @type {Project} */ ({}),
  view: "",
  /** What each screen remembers: its tab, selection or tool. @type {Record<string, Data>} */
  screen: {},
  undo: /** @type {Project[]} */ ([]),
  redo: /** @type {Project[]} */ ([]),
  /** Edits that the server has yet to make. They are saved with the project. */
  pending: /** @type {Pending[]} */ ([]),
  saved: /** @type {"yes" | "soon" | "no"} */ ("yes"),
  offline: false,
  dialog: /** @type {(() => VNode) | null} */ (null),
  work: /** @type {{title: string, step: string, cancel: () => void} | null} */ (null),
  notice: /** @type {{title: string, lines: string[]} | null} */ (null),
};

let draw = () => {};
let isDue = false;

/** @param {() => void} render */
export function drawWith(render) {
  draw = render;
}

/** Change the state, and draw the page again. @param {Partial<typeof state>} [changes] */
export function update(changes) {
  Object.assign(state, changes);
  if (isDue) return;
  isDue = true;
  queueMicrotask(() => {
    isDue = false;
    draw();
  });
}

/** @param {Record<string, Data>} changes */
export const show = (changes) => update({ screen: { ...state.screen, ...changes } });

/** @param {string} view @param {Record<string, Data>} [screen] */
export function go(view, screen = {}) {
  history.pushState(null, "", view ? `#${state.id}/${view}` : location.pathname);
  update({ view, screen: { ...state.screen, ...screen }, dialog: null });
}

/** @param {string} title @param {string[]} lines */
export const tell = (title, lines) => update({ notice: { title, lines } });

// Saving

const otherTabs = new BroadcastChannel("preheat");
otherTabs.onmessage = async (/** @type {MessageEvent} */ { data }) => {
  const record = data === state.id && (await recall(data));
  if (record) update({ project: record.project, undo: [], redo: [] });
};

export function projectName() {
  const form = answers.get("design")?.value ?? answers.get("brief")?.value;
  const name = form?.values.project?.name;
  return (typeof name === "string" && name) || state.project.drawing?.name || "Untitled project";
}

let savedName = "";
let saves = 0;

/** Save now. With `ifRenamed`, save only if the project's name has changed. */
export async function save(ifRenamed = false) {
  const { id, project, pending } = state;
  const name = projectName();
  if (!id || (ifRenamed && name === savedName)) return;
  const turn = ++saves;
  savedName = name;
  update({ saved: "soon" });
  try {
    await keep({ id, name, changed: Date.now(), project, pending });
    if (!ifRenamed) otherTabs.postMessage(id);
    if (turn === saves) update({ saved: "yes" });
  } catch {
    update({ saved: "no" });
  }
}

/** @param {Pick<Stored, "id" | "project" | "pending">} record */
export function load({ id, project, pending }) {
  answers.clear();
  update({ id, project, pending, undo: [], redo: [], screen: {} });
  sendEdits();
}

/** Start a new project. @param {Project} project @param {boolean} [isOpen] whether it is loaded already, with no id */
export function begin(project, isOpen = false) {
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-");
  if (isOpen) update({ id, undo: [] });
  else load({ id, project, pending: [] });
  save();
}

// Changing

/** Change the project as one step that can be undone. @param {Project} changes */
export function commit(changes) {
  const undo = [...state.undo, state.project].slice(-MOST_UNDOS);
  update({ project: { ...state.project, ...changes }, undo, redo: [] });
  save();
}

/** @param {"undo" | "redo"} way */
export function step(way) {
  const [project, other] = [state[way].at(-1), /** @type {"undo" | "redo"} */ (way === "undo" ? "redo" : "undo")];
  if (!project || state.pending.length) return;
  update({ project, [way]: state[way].slice(0, -1), [other]: [...state[other], state.project] });
  save();
}

let sending = /** @type {Promise<void> | null} */ (null);

/** Have the server change the design or the brief. @param {Target} target @param {...Change} changes */
export function edit(target, ...changes) {
  update({ pending: [...state.pending, { target, changes }] });
  save();
  return sendEdits();
}

/** Send the edits in order, and wait for the server if it is away. */
export function sendEdits() {
  sending ??= sendAll().finally(() => {
    sending = null;
  });
  return sending;
}

async function sendAll() {
  while (state.pending.length) {
    const [{ id }, first] = [state, state.pending[0]];
    try {
      const form = await call("edit", { project: slim(), ...first });
      if (id !== state.id) continue;
      update({ pending: state.pending.slice(1), offline: false });
      if (form.text !== state.project[first.target]) commit({ [first.target]: form.text });
      answers.set(first.target, { value: form, error: null, basis: formBasis(first.target), waiting: false });
    } catch (error) {
      if (error instanceof Refusal && error.offline) {
        update({ offline: true });
        await new Promise((resolve) => setTimeout(resolve, RETRY));
        continue;
      }
      if (id === state.id) update({ pending: state.pending.slice(1) });
      tell("The change was not made", sentencesOf(error));
    }
    save();
  }
}

// Asking

/** Give the project without the large files that live work does not need. @returns {Project} */
export function slim() {
  const { drawing, reading, symbols, title_block, rounds, ...rest } = state.project;
  return { ...rest, rounds: (rounds ?? []).slice(-1).map(({ design, comments }) => ({ design, comments })) };
}

/** @type {Map<string, {value: Data, error: string[] | null, basis: unknown[], waiting: boolean}>} */
const answers = new Map();

/** Record an answer that came by another way. @param {string} name @param {unknown[]} basis @param {Data} value */
export function remember(name, basis, value) {
  answers.set(name, { value, error: null, basis, waiting: false });
  update();
}

/**
 * Give the latest answer at once, and ask again if anything in `basis` has changed.
 * @param {string} name @param {unknown[]} basis @param {(() => Promise<Data>) | null} ask @returns {Answer<Data>}
 */
export function answer(name, basis, ask) {
  const entry = answers.get(name) ?? { value: null, error: null, basis: [entryless], waiting: false };
  const isOld = basis.some((each, at) => each !== entry.basis[at]);
  answers.set(name, entry);
  if (isOld && ask && !entry.waiting) {
    entry.waiting = true;
    ask()
      .then((value) => {
        Object.assign(entry, { value, error: null, basis });
        state.offline = false;
      })
      .catch(async (error) => {
        if (!(error instanceof Refusal && error.offline)) {
          Object.assign(entry, { value: null, error: sentencesOf(error), basis });
          return;
        }
        update({ offline: true });
        await new Promise((resolve) => setTimeout(resolve, RETRY));
      })
      .finally(() => {
        entry.waiting = false;
        update();
      });
  }
  return { value: entry.value, error: isOld ? null : entry.error, stale: isOld || state.pending.length > 0 };
}
const entryless = Symbol();

/** @param {Target} target */
const formBasis = (target) => [state.project[target], state.project.units];

/** List what a result for the design or the brief depends on. @param {Target} target */
export const basisOf = (target) => [...formBasis(target), state.project.weather, state.project.packs];

/** @param {Target} target @returns {Answer<Form>} */
export const formOf = (target) => answer(target, formBasis(target), () => call("edit", { project: slim(), target }));

export function reviewBasis() {
  const { decisions, edits, added, rounds } = state.project;
  return [...basisOf("design"), decisions, edits, added, rounds];
}

/** @returns {Answer<Check>} */
export const checked = () => answer("check", reviewBasis(), () => call("check", { project: slim() }));

/**
 * Do long work behind a box that shows its progress and can cancel it. It gives null if it did not finish.
 * @param {string} title @param {string} name @param {() => object | Promise<object>} body @returns {Promise<Data>}
 */
export async function work(title, name, body) {
  const stop = new AbortController();
  const cancel = () => {
    stop.abort();
    update({ work: null });
  };
  const progress = (/** @type {string} */ words) => update({ work: { title, step: words, cancel } });
  progress("Starting");
  try {
    await sendEdits();
    return await call(name, await body(), { signal: stop.signal, progress });
  } catch (error) {
    if (!stop.signal.aborted) tell("That could not be done", sentencesOf(error));
    return null;
  } finally {
    if (state.work?.cancel === cancel) update({ work: null });
  }
}
