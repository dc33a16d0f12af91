// What the page asks of the engine, and what it answers. answers.cpp fills these.

export type Language = "en" | "ko";

/** A "part" is read by another file; an "unread" one is of no kind that the engine knows. */
export type Role =
  | "line"
  | "library"
  | "list"
  | "study"
  | "calibration"
  | "feeder"
  | "chain"
  | "network"
  | "part"
  | "unread";

export interface DroppedFile {
  id: string;
  name: string;
  role: Role;
}

/** Setting an empty value removes the key. */
export interface Edit {
  action: "set" | "add" | "remove";
  path: string;
  value?: string;
}

/** A line: where it starts from, and the changes since. */
export interface Work {
  files: DroppedFile[];
  /** A file or a built-in geometry. Typed `text` stands in its place. */
  source: string;
  text?: string;
  /** Among the source's cross-sections. */
  index: number;
  edits: Edit[];
}

export interface TableChoice {
  source: string;
  isList: boolean;
}

/** An error or a warning. */
export interface Note {
  code: string;
  path: string;
  text: string;
  file: string;
  line: number;
  excerpt: string;
}

export type Pair = [string, string];

/** FormField of editing.hpp. */
export interface Field {
  path: string;
  key: string;
  label: string;
  kind: "value" | "table" | "list" | "names" | "unknown";
  help: string;
  required: boolean;
  unit: string;
  choices: Pair[];
  text: string;
  number?: number;
  parts: Field[];
}

/** In metres, with y upward from the ground. */
export interface Point {
  x: number;
  y: number;
}

export interface Conductor {
  path: string;
  label: string;
  centre: Point;
  radius: number;
  layers: { kind: string; centre: Point; radius: number; corners: Point[] }[];
}

export interface Form {
  fields: Field[];
  text: string;
  cases: { name: string; frequency: string }[];
  /** None while the line has errors. */
  conductors: Conductor[];
  errors: Note[];
}

export interface Entry {
  name: string;
  kind: string;
  description: string;
  status: string;
  values: Pair[];
}

export interface Complex<T = number> {
  re: T;
  im: T;
}

/** An object of the commands' JSON, whose keys differ with the base and the length. */
export type Values = Record<string, unknown>;

export interface Constants {
  name: string;
  length_km?: number;
  primitive: Values & { labels: string[] };
  phase: Values & { labels: string[] };
  sequence: (Values & { circuit: number })[];
  laterals: (Values & { circuit: number })[];
  mutual: (Values & { circuit: number; other_circuit: number })[];
}

export interface Basis {
  conditions: Pair[];
  conductors: { name: string; phases: string[]; source: string; status: string }[];
}

export interface Result {
  constants: Constants;
  basis: Basis;
  warnings: Note[];
}

export interface Table {
  rows: { inputs: Pair[]; constants: Constants; basis: Basis }[];
  /** With the rows that are not sent. */
  count: number;
  warnings: Note[];
}

/** Option of registry.hpp. */
export interface Option {
  name: string;
  /** Empty for a switch. */
  value: string;
  help: string;
  choices: string[];
  required: boolean;
  repeats: boolean;
  exports: boolean;
}

export interface Catalog {
  version: string;
  builtIn: Entry[];
  targets: string[];
  studies: { name: string; summary: string; options: Option[] }[];
}

export type Subject = "line" | "table" | "feeder" | "study";

/** A study of the registry, with its options as the command line takes them. */
export interface Run {
  study: string;
  options: Record<string, string[]>;
  /** In place of the option FILE: the edited line, or the table of cases. */
  input?: "line" | "table";
  plot?: true;
}

export interface RunRequest extends Run {
  format: string;
  work: Work;
  table?: TableChoice;
  pinned?: Work;
  pinnedName?: string;
}

/** Each question, with its answer. */
export interface Questions {
  catalog: [object, Catalog];
  search: [{ work: Work; words: string }, Entry[]];
  identify: [{ work: Work }, { role: Role; reads: string[]; errors: Note[] }[]];
  form: [{ work: Work }, Form];
  constants: [{ work: Work }, Result];
  table: [{ work: Work; table: TableChoice }, Table];
  run: [RunRequest, { name: string; warnings: Note[] }];
}

export interface Reply<Value> {
  value?: Value;
  errors?: Note[];
  /** A fault of the engine, and not of the input. */
  failure?: string;
  bytes?: Uint8Array<ArrayBuffer>;
}

export interface ToWorker {
  module: WebAssembly.Module;
  /** The bytes of the files that this worker has not seen, by id. */
  files: [string, Uint8Array][];
  request: string;
}
