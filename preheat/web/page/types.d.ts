// The shapes that the API sends and takes. docs/reference/api.md describes them.
type Path = (string | number)[];
type XY = [number, number];
type Corners = [number, number, number, number];
type Target = "design" | "brief";
// biome-ignore lint/suspicious/noExplicitAny: a design's values take the shape that the schema gives at run time
type Data = any;

interface VNode {
  tag: string;
  props: Record<string, Data>;
  children: (VNode | Node | string)[];
}
type Child = VNode | Node | string | number | false | null | undefined | Child[];

interface Upload {
  name: string;
  data: string;
}
interface Reading {
  page?: number | null;
  names?: [Corners, string][];
  parts?: [Corners, string][];
  pipes?: XY[][];
  erased?: XY[];
  settled?: string[];
  text?: string;
}
interface Project {
  design?: string | null;
  brief?: string | null;
  units?: string | null;
  packs?: string[];
  decisions?: Record<string, Data>[];
  edits?: Record<string, Record<string, string>>;
  added?: Record<string, string>[];
  rounds?: { design: string; comments: Upload; drawing?: Upload | null }[];
  drawing?: Upload | null;
  reading?: Reading;
  symbols?: string | null;
  weather?: Upload | null;
  title_block?: Upload | null;
}
interface Change {
  do: string;
  path?: Path;
  value?: Data;
  every_bank?: boolean;
}
interface Pending {
  target: Target;
  changes: Change[];
}
interface Stored {
  id: string;
  name: string;
  changed: number;
  project: Project;
  pending: Pending[];
}

interface Key {
  name: string;
  label: string;
  hint: string;
  kind: string;
  choices: string[];
  example: string;
  depth: number;
  length: number | null;
  units: Record<string, string>;
  model: string | null;
}
interface PartType {
  name: string;
  tag: string;
  place: string;
  fitting: boolean;
  model: string;
  ports: string[];
  without: string[];
}
interface Catalogue {
  version: string;
  models: Record<string, Key[]>;
  parts: Record<string, PartType>;
  systems: Record<string, string>;
  places: Record<string, string>;
  examples: { id: string; title: string; about: string }[];
  states: Record<string, [string, string]>;
}
interface Form {
  text: string;
  added: string | null;
  values: Data;
  units: string;
  faults: { path: Path; message: string }[];
  unread: { path: Path; message: string }[];
  examples: Path[];
  places: Record<string, Path>;
}
interface Finding {
  rule: string;
  state: string;
  status: string;
  title: string;
  citation: string;
  subjects: string[];
  about: string;
  parts: string[];
  message: string;
  fix: string;
  decisions: string[];
  fixable: boolean;
  decision: string | null;
}
interface Check {
  verdict: string;
  outcome: string;
  findings: Finding[];
  banks: { tag: string; outline: XY[] }[];
  notes: string[];
  missing: { path?: Path; words?: string; rules: string[] }[];
}
interface ChecklistLine {
  number: string;
  text: string;
  depth?: number;
  state?: string;
  answers?: string[];
  findings?: Finding[];
}
interface ReviewComment {
  key: string;
  cells: Record<string, string>;
}
interface Review {
  round: number;
  comments: ReviewComment[];
  checklist: ChecklistLine[];
  changes: { what: string; before: string; after: string }[];
}
interface Sheet {
  page: number;
  picture: string;
  unread?: string[];
  summary?: string;
  as_read: string;
  design?: string;
  symbols?: string;
  parts?: { id: string; type: string; tag: string; box: Corners }[];
  pipes?: { id: string; start: string; end: string; points: XY[]; size: string; assumed: boolean; run: number }[];
  doubts?: { message: string; box: Corners | null; part: string }[];
}
interface Answer<T> {
  value: T | null;
  error: string[] | null;
  stale: boolean;
}
