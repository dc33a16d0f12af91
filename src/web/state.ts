// All that the user has done, and its history. It is plain data, so that it can be stored.
import type { Edit, Run, Subject, TableChoice, Work } from "./protocol";

export interface Desk {
  view: Subject;
  work: Work;
  /** With the files as they were when it was pinned. */
  pinned?: Work;
  table: TableChoice;
  feeder?: string;
  study?: Run;
}

export interface History {
  past: Desk[];
  present: Desk;
  future: Desk[];
  /** The typing or dragging that made the present; more of it is the same step. */
  gesture?: string;
}

const mostSteps = 50;

export const firstDesk: Desk = {
  view: "line",
  work: { files: [], source: "kepco-22.9kv", index: 0, edits: [] },
  table: { source: "kepco-22.9kv", isList: false },
};

const firstStudy: Run = { study: "sensitivity", options: {} };

/** Without a FILE, it takes the edited line. */
export function chosenStudy({ study = firstStudy }: Desk): Run {
  return study.options.FILE ? study : { ...study, input: "line" };
}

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

/** A value replaces an earlier one at its path, unless entries have moved in between. */
export function edited(desk: Desk, changes: Edit[]): Desk {
  const edits = [...desk.work.edits];
  for (const change of changes) {
    const last = edits.findLastIndex((edit) => edit.action !== "set" || edit.path === change.path);
    if (change.action === "set" && edits[last]?.action === "set") edits.splice(last, 1);
    edits.push(change);
  }
  return { ...desk, work: { ...desk.work, edits } };
}

export function withLine(desk: Desk, source: string, index = 0): Desk {
  return { ...desk, view: "line", work: { files: desk.work.files, source, index, edits: [] } };
}

export function withoutFile(desk: Desk, name: string): Desk {
  const files = desk.work.files.filter((file) => file.name !== name);
  const isOpen = desk.work.source === name && desk.work.text === undefined;
  return {
    ...desk,
    work: { ...(isOpen ? firstDesk.work : desk.work), files },
    table: desk.table.source === name ? firstDesk.table : desk.table,
    feeder: desk.feeder === name ? undefined : desk.feeder,
  };
}

let gestures = 0;

export function newGesture(): string {
  return String(++gestures);
}
