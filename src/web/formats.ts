// The work as it is stored in the browser and saved as a file, in this format and the earlier one.
import { fromBase64, toBase64 } from "./bytes";
import { bytesOf, holdFile } from "./file_store";
import type { Draft, Language, OpenFile, Options } from "./protocol";
import { type Desk, firstDesk, type History, type Subject, subjects } from "./state";

export const format = 2;

export interface Saved {
  history: History;
  language: Language;
}

/** Format 1 had the files in each line. */
interface FirstWork extends Draft {
  files: (Omit<OpenFile, "role"> & { role: OpenFile["role"] | "unread" })[];
}

interface FirstDesk {
  view: Subject;
  work: FirstWork;
  pinned?: FirstWork;
  table: { source: string; isList: boolean };
  feeder?: string;
  study?: { study: string; options: Options };
}

function migrated({ view, work, pinned, table, feeder, study }: FirstDesk): Desk {
  const split = ({ files, ...line }: FirstWork) => ({
    line,
    files: files.map(({ role, ...file }): OpenFile => {
      const isPart = role === "part" || role === "unread";
      return { ...file, isPart, role: isPart ? "part" : role };
    }),
  });
  const pin = pinned && split(pinned);
  return {
    ...firstDesk,
    ...split(work),
    view,
    pinned: pin && { ...pin.line, held: pin.files },
    table: { source: table.source, line: ":line" },
    feeder,
    ...(study && { study: study.study, forms: { [study.study]: study.options } }),
  };
}

export function filesIn({ files, line, shelf, pinned }: Desk): OpenFile[] {
  return [...files, ...[line, ...shelf, pinned].flatMap((draft) => draft?.held ?? [])];
}

/** Throws for what the page could not show. The engine checks the edits themselves. */
function checked(desk: Desk): Desk {
  const drafts = [desk.line, ...desk.shelf, ...(desk.pinned ? [desk.pinned] : [])];
  const texts = [
    desk.study,
    desk.feeder ?? "",
    desk.table ? desk.table.source : "",
    ...Object.values(desk.forms).flatMap((form) => Object.values(form).flatMap((all) => [...all])),
    ...drafts.flatMap(({ source, edits }) => [source, ...edits.map(({ path }) => path)]),
    ...filesIn(desk).flatMap(({ id, name, role }) => [id, name, role]),
  ];
  if (!subjects.includes(desk.view) || texts.some((text) => typeof text !== "string")) {
    throw new Error("not a desk");
  }
  return desk;
}

/** The work in a stored value of any format; nothing if the value is damaged. */
export function savedOf(stored: unknown): Saved | undefined {
  try {
    const { history, language, format: its } = stored as Saved & { format?: number };
    const read = (desk: unknown) => checked(its ? (desk as Desk) : migrated(desk as FirstDesk));
    const { past, present, future } = history;
    return {
      history: { past: past.map(read), present: read(present), future: future.map(read) },
      language,
    };
  } catch {
    return undefined;
  }
}

interface WorkFile {
  lineconst: "work";
  format: number;
  desk: Desk;
  /** By their ids, in base64. */
  files: Partial<Record<string, string>>;
}

export const workExtension = ".lineconst";

export function workFile(desk: Desk): Uint8Array<ArrayBuffer> {
  const files = filesIn(desk).map(({ id }) => [id, toBase64(bytesOf(id) ?? new Uint8Array())]);
  const work: WorkFile = {
    lineconst: "work",
    format,
    desk,
    files: Object.fromEntries(files) as WorkFile["files"],
  };
  return new TextEncoder().encode(JSON.stringify(work));
}

/** An editor may have saved it again, with a mark or as UTF-16. */
async function textOf(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0] ?? 0] ?? "utf-8";
  return new TextDecoder(encoding, { fatal: blob instanceof File }).decode(bytes);
}

export async function isWorkFile(file: File): Promise<boolean> {
  const start = await textOf(file.slice(0, 200)).catch(() => "");
  return file.name.endsWith(workExtension) || /^\s*\{\s*"lineconst":\s*"work"/.test(start);
}

/** Its files are held under new ids. Otherwise it gives the reason why it cannot be opened. */
export async function deskOf(file: File): Promise<Desk | "laterWork" | "damagedWork"> {
  try {
    const work = JSON.parse(await textOf(file)) as WorkFile;
    if (work.format > format) return "laterWork";
    const all = filesIn(checked(work.desk));
    const ids = new Map<string, string>();
    for (const each of all) {
      const base64 = work.files[each.id];
      if (base64 === undefined) return "damagedWork";
      if (!ids.has(each.id)) ids.set(each.id, holdFile(fromBase64(base64)));
    }
    for (const each of all) each.id = ids.get(each.id) ?? "";
    return work.desk;
  } catch {
    return "damagedWork";
  }
}
