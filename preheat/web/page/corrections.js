// Read the drawing again with what the user has told the reader.

import { upload } from "./api.js";
import { h } from "./dom.js";
import { download } from "./outputs.js";
import { commit, go, remember, state, tell, work } from "./store.js";
import { ask, labelled, partOptions, select } from "./ui.js";

/** @param {Project} project */
export const basis = ({ drawing, reading: told = {} }) => [
  drawing,
  told.page,
  told.names,
  told.parts,
  told.pipes,
  told.erased,
];
/** @param {Project} project */
export const request = ({ drawing, reading, symbols, design }) => ({ drawing, reading, symbols, design });
/** Read the drawing as `changes` would leave the project, and make that one step. @param {Project} changes */
export async function readDrawing(changes, fills_only = false) {
  const project = () => ({ ...state.project, ...changes });
  /** @type {Sheet | null} */
  const sheet = await work("Reading the drawing", "read-drawing", () => ({ project: request(project()), fills_only }));
  if (!sheet) return false;
  if (sheet.unread && fills_only && changes.rounds)
    tell("The resubmittal could not be read", [
      ...sheet.unread,
      "The design is still that of the last round. Trace the sheet, or make its changes on the System screen.",
    ]);
  const reading = { ...project().reading, page: sheet.page, ...(sheet.design && { text: sheet.as_read }) };
  commit({ ...changes, reading, ...(sheet.design ? { design: sheet.design } : {}) });
  remember("sheet", basis(state.project), sheet);
  return !(sheet.unread && changes.rounds);
}

/** Give a design its piping from a drawing. @param {File} file */
export async function addDrawing(file) {
  const opened = await work(`Opening ${file.name}`, "open", async () => ({ file: await upload(file) }));
  if (opened?.drawing && (await readDrawing({ drawing: opened.drawing, reading: {} }))) go("reading");
}

/** @param {"names" | "parts" | "pipes" | "erased"} kind @param {Data} item */
export function correct(kind, item) {
  const told = state.project.reading ?? {};
  const others = /** @type {Data[]} */ (told[kind] ?? []).filter(
    (each) => !["names", "parts"].includes(kind) || String(each[0]) !== String(item[0]),
  );
  return readDrawing({ reading: { ...told, [kind]: [...others, item] } });
}

/** @param {Corners} box @param {{type: string, tag: string} | null} part the part that was read there */
export function nameSymbol(box, part) {
  const known = part && !["other", "equipment"].includes(part.type);
  const body = () => [
    labelled(
      "It is",
      select({ name: "type", required: true, value: known ? part.type : "" }, [
        ["", "Choose…"],
        ...partOptions((each) => each.tag !== "X"),
        ["nothing", "Not a part: ignore it"],
      ]),
    ),
    !part && labelled("Tag (optional)", h("input", { name: "tag", placeholder: "P-1" })),
    part &&
      h(
        "label.check",
        null,
        h("input", { type: "checkbox", name: "everywhere", checked: true }),
        "Read it so wherever this symbol is drawn",
      ),
  ];
  ask("What is this symbol?", body, "Name it", ({ type, tag, everywhere }) => {
    const words = state.catalogue.parts[type]?.name ?? type;
    correct(everywhere ? "names" : "parts", [box, `${tag ?? ""} ${words}`.trim()]);
  });
}

/** @param {File} file */
export async function loadSymbols(file) {
  const read = await work("Reading the symbols", "open", async () => ({ file: await upload(file), kind: "symbols" }));
  if (read) readDrawing({ symbols: read.text });
}

/** @param {Sheet} sheet */
export function saveSymbols({ symbols }) {
  download("symbols.yaml", { symbols });
}

/** Snap a click to a pipe that was read or drawn. @param {Sheet} sheet @param {XY} point @param {number} reach */
export function nearestOnPipe(sheet, [x, y], reach) {
  const lines = [...(sheet.pipes ?? []).map((each) => each.points), ...(state.project.reading?.pipes ?? [])];
  const feet = lines.flatMap((line) =>
    line.slice(1).map(([bx, by], at) => {
      const [ax, ay] = line[at];
      const share = Math.max(
        0,
        Math.min(1, ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2 || 1)),
      );
      return /** @type {XY} */ ([ax + share * (bx - ax), ay + share * (by - ay)]);
    }),
  );
  const distance = (/** @type {XY} */ each) => Math.hypot(each[0] - x, each[1] - y);
  return feet.filter((each) => distance(each) < reach).sort((a, b) => distance(a) - distance(b))[0];
}
