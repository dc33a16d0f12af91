// All that the user has done, and its history. It is plain data, so that it can be stored.
import { examples, isExample } from "./examples";
import type { Changes, Draft, Edit, OpenFile, Options } from "./protocol";

export const subjects = ["line", "table", "feeder", "study"] as const;
export type Subject = (typeof subjects)[number];

export interface TableChoice {
  /** A file or a built-in study. */
  source: string;
  tab?: string;
  /** That a list's rows change, if one was chosen: ":line" for the edited one, or a built-in one. */
  line?: string;
}

export interface Desk {
  view: Subject;
  files: OpenFile[];
  line: Draft;
  /** Edited lines that another has replaced in the view. */
  shelf: Draft[];
  pinned?: Draft;
  /** Until one is chosen, each is the example in the page's language. */
  table?: TableChoice;
  feeder?: string;
  study: string;
  /** By the study's name. */
  forms: Record<string, Options>;
}

export interface History {
  past: Desk[];
  present: Desk;
  future: Desk[];
  /** The typing or dragging that made the present; more of it is the same step. */
  gesture?: string;
}

const mostSteps = 200;

export const firstDesk: Desk = {
  view: "line",
  files: [],
  line: { source: "kepco-22.9kv", index: 0, edits: [] },
  shelf: [],
  study: "sensitivity",
  forms: {},
};

export const firstHistory: History = { past: [], present: firstDesk, future: [] };

export function stepped(history: History, present: Desk, gesture?: string): History {
  const goesOn = gesture !== undefined && gesture === history.gesture;
  const past = goesOn ? history.past : [...history.past, history.present].slice(-mostSteps);
  return { past, present, future: [], gesture };
}

export function undone(history: History): History {
  const present = history.past.at(-1);
  if (!present) return history;
  return { past: history.past.slice(0, -1), present, future: [history.present, ...history.future] };
}

export function redone(history: History): History {
  const [present, ...future] = history.future;
  return present ? { past: [...history.past, history.present], present, future } : history;
}

let gestures = 0;

export function newGesture(): string {
  return String(++gestures);
}

export function isEdited({ text, edits = [] }: Partial<Changes>): boolean {
  return text !== undefined || edits.length > 0;
}

const isOneCell = ({ cells }: Edit) => cells?.length === 1 && cells[0]?.length === 1;

/** A value replaces an earlier one in its place, unless entries or rows have moved in between. */
export function withEdits<T extends Partial<Changes>>(changed: T, changes: Edit[]): T & Changes {
  const edits = [...(changed.edits ?? [])];
  for (const change of changes) {
    const isValue = (edit: Edit) => edit.action === "set" || isOneCell(edit);
    const isInPlace = ({ path, row, column }: Edit) =>
      path === change.path && row === change.row && column === change.column;
    const last = edits.findLast((edit) => !isValue(edit) || isInPlace(edit));
    if (last && isValue(last) && isValue(change)) edits.splice(edits.lastIndexOf(last), 1);
    edits.push(change);
  }
  return { ...changed, edits };
}

export function isSameLine(a: Draft, b: Omit<Draft, "edits">): boolean {
  return a.source === b.source && a.index === b.index && a.pick === b.pick;
}

/** The line in view goes on the shelf, and comes back with its edits. */
export function withLine(desk: Desk, source: string, index = 0, pick?: string): Desk {
  const shelf = desk.shelf.filter((each) => !isSameLine(each, desk.line));
  if (isEdited(desk.line)) shelf.push(desk.line);
  const line = shelf.find((each) => isSameLine(each, { source, index, pick }));
  return {
    ...desk,
    view: "line",
    line: line ?? { source, index, pick, edits: [] },
    shelf: shelf.filter((each) => each !== line),
  };
}

export function pinned(desk: Desk): Desk {
  return { ...desk, pinned: { held: desk.files, ...desk.line } };
}

/** The pinned line goes on holding its files only if one that it may read has changed since. */
export function swapped(desk: Desk): Desk {
  if (!desk.pinned) return desk;
  const { held = [], ...line } = desk.pinned;
  const ids = (files: OpenFile[]) =>
    files
      .filter(({ name, role }) => name === line.source || role === "library" || role === "part")
      .filter(({ name }) => !isExample(name))
      .map(({ id }) => id)
      .join();
  return { ...pinned(desk), line: ids(held) === ids(desk.files) ? line : desk.pinned };
}

/** The user's files, and the examples that are not among them. */
export function allFiles({ files }: Desk): OpenFile[] {
  return [...files, ...examples.filter(({ name }) => !files.some((file) => file.name === name))];
}

/** An example joins the work with all the others, since a later page may have other ones. */
export function withFile(desk: Desk, name: string, how: (file: OpenFile) => OpenFile): Desk {
  const files = isExample(name) ? allFiles(desk) : desk.files;
  return { ...desk, files: files.map((file) => (file.name === name ? how(file) : file)) };
}

export function reverted(desk: Desk, names: string[]): Desk {
  const plain = (file: OpenFile) =>
    names.includes(file.name) ? { ...file, text: undefined, edits: [] } : file;
  return { ...desk, files: desk.files.map(plain) };
}

export function withoutFile(desk: Desk, name: string): Desk {
  const needsIt = (line: Draft) => line.source === name && line.text === undefined && !line.held;
  const namesIt = ([, options]: [string, Options]) => Object.values(options).flat().includes(name);
  return {
    ...desk,
    files: desk.files.filter((file) => file.name !== name),
    line: needsIt(desk.line) ? firstDesk.line : desk.line,
    shelf: desk.shelf.filter((line) => !needsIt(line)),
    table: desk.table?.source === name ? undefined : desk.table,
    feeder: desk.feeder === name ? undefined : desk.feeder,
    forms: Object.fromEntries(Object.entries(desk.forms).filter((form) => !namesIt(form))),
  };
}
