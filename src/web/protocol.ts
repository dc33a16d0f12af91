// What the page asks of the engine, and what it answers. The C++ files here fill these.

export type Language = "en" | "ko";

/** FileRole of files.hpp. */
export type Role =
  | "line"
  | "circuit"
  | "library"
  | "list"
  | "study"
  | "calibration"
  | "feeder"
  | "chain"
  | "network"
  | "sheet"
  | "record"
  | "results"
  | "part";

/** Edit of editing.hpp. */
export interface Edit {
  action: "set" | "remove" | "add" | "swap" | "insert" | "delete" | "cells" | "define";
  path: string;
  value?: string;
  row?: number;
  column?: number;
  count?: number;
  cells?: string[][];
}

/** Typed `text` stands in place of a file's bytes, and the edits follow it. */
export interface Changes {
  text?: string;
  edits: Edit[];
}

export interface OpenFile extends Partial<Changes> {
  /** Of its bytes, in storage.ts. */
  id: string;
  name: string;
  role: Role;
  /** Whether another file reads it. */
  isPart?: boolean;
}

/** A line: where it starts from, and the changes since. */
export interface Draft extends Changes {
  /** A file or a built-in geometry. */
  source: string;
  /** Among the source's cross-sections, or among those of a script that `pick` names. */
  index: number;
  pick?: string;
  /** In place of the open files: those of the time when it was pinned. */
  held?: OpenFile[];
}

/** An error or a warning. */
export interface Note {
  code: string;
  isError: boolean;
  path: string;
  message: string;
  remedy: string;
  /** Both, for the keys that they name. */
  english: string;
  /** With the cell, in a sheet: "book.xlsx#loads:B7". */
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
  isList: boolean;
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
  cases: { name: string; frequency: string; earth: string }[];
  /** None while the line has errors. */
  conductors: Conductor[];
  errors: Note[];
}

export interface SheetPlace {
  file: string;
  tab: string;
  /** From 1; 0 if there is none. */
  headerRow: number;
}

export interface Cells extends Omit<SheetPlace, "file"> {
  tabs: string[];
  rows: string[][];
  /** With the rows that are not sent. */
  count: number;
  /** Of a list whose rows need no line. */
  picksLines: boolean;
  hasFormulas: boolean;
}

/** FeederList of editing.hpp. */
export interface FeederList {
  key: string;
  label: string;
  sheet?: SheetPlace;
  columns: Field[];
  rows: string[][];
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
  heading: string;
  conditions: Pair[];
  conductors: { name: string; phases: string[]; source: string; status: string }[];
}

export interface Result {
  constants: Constants;
  basis: Basis;
  warnings: Note[];
}

/** ViewBlock of view.hpp. */
export interface Block {
  title: string;
  depth: number;
  facts: Pair[];
  columns: { heading: string; unit: string; hasNumbers: boolean; cells: string[] }[];
  isCut: boolean;
  sentences: string[];
  hasFormulas: boolean;
  svg: string;
}

export interface View {
  title: string;
  subject: string;
  blocks: Block[];
}

/** Option of registry.hpp. */
export interface Option {
  name: string;
  label: string;
  /** Empty for a switch. */
  value: string;
  help: string;
  /** Of the input's value that it replaces, if any. */
  path: string;
  choices: Pair[];
  required: boolean;
  repeats: boolean;
  exports: boolean;
}

export interface Study {
  name: string;
  label: string;
  /** Then it has nothing to show. */
  writesFile: boolean;
  /** As commands. */
  examples: string[];
  options: Option[];
}

export interface Target {
  name: string;
  /** The flags that it takes, with blanks between. */
  options: string;
}

export interface Vocabulary {
  paths: Record<string, string>;
  choices: Record<string, string>;
}

export interface Catalog {
  version: string;
  builtIn: { name: string; kind: "geometry" | "study"; title: string }[];
  studies: Study[];
  lineTargets: Target[];
  feederTargets: Target[];
  lineWords: Vocabulary;
  feederWords: Vocabulary;
  dataSheets: Record<"cable" | "conductor", Field[]>;
}

/** As the command line takes them. */
export type Options = Record<string, string[]>;

/** A study of the registry. */
export interface Run {
  study: string;
  options: Options;
  /** In place of the option FILE: an edited line, or the edited ones among a file's. */
  line?: Draft;
  drafts?: Draft[];
  /** In place of the option --line; with `unlessOwn`, only if the rows pick no lines. */
  lineOfRows?: Draft;
  unlessOwn?: true;
  /** A sweep of `line` and `pinned` over the band that the page draws. */
  plot?: true;
  pinned?: Draft;
  pinnedName?: string;
}

export interface Ran {
  /** For the format "view"; any other gives a file. */
  view?: View;
  extension?: string;
  notes: Note[];
  passed: boolean;
}

export interface Identity {
  /** None if it is refused. */
  role?: Role;
  hasSections?: boolean;
  reads: string[];
  errors?: Note[];
}

/** Each question, with its answer. All of them have the open files too. */
export interface Questions {
  catalog: [object, Catalog];
  identify: [object, Identity[]];
  sheet: [{ file: string; tab: string; isList?: true }, Cells];
  feeder: [{ file: string }, { fields: Field[]; lists: FeederList[] }];
  file: [{ file: string; asText?: true; withParts?: true }, { text?: string; isZip?: boolean }];
  search: [{ line: Draft; words: string }, Entry[]];
  form: [{ line: Draft }, Form];
  constants: [{ line: Draft }, Result];
  lineFile: [{ line: Draft }, object];
  run: [Run & { format: string }, Ran];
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
