// What becomes of dropped files. The engine tells what each one is, and which others it reads.
import { Lane } from "./engine";
import { plainNote } from "./notes";
import type { DroppedFile, Language, Note, Role } from "./protocol";
import { type Desk, withLine } from "./state";
import { keepFile } from "./storage";
import { say } from "./words";

/** Larger than any that the engine takes, which it then says itself. */
const mostBytes = 17 << 20;
const lane = new Lane();
const studyOfRole: Partial<Record<Role, string>> = {
  calibration: "calibrate",
  chain: "twoport",
  network: "equivalent",
};

export function opened(desk: Desk, { name, role }: DroppedFile): Desk {
  if (role === "line") return withLine(desk, name);
  if (role === "feeder") return { ...desk, view: "feeder", feeder: name };
  const study = studyOfRole[role];
  if (study) return { ...desk, view: "study", study: { study, options: { FILE: [name] } } };
  if (role !== "list" && role !== "study") return desk;
  return { ...desk, view: "table", table: { source: name, isList: role === "list" } };
}

export interface Opening {
  change: (desk: Desk) => Desk;
  errors: Note[];
}

export async function openFiles(dropped: File[], desk: Desk, language: Language): Promise<Opening> {
  const errors: Note[] = [];
  const added: DroppedFile[] = [];
  for (const file of dropped) {
    try {
      const bytes = new Uint8Array(await file.slice(0, mostBytes).arrayBuffer());
      added.push({ id: await keepFile(bytes), name: file.name, role: "unread" });
    } catch {
      errors.push(plainNote(say("unreadable"), file.name));
    }
  }
  const isNew = (name: string) =>
    added.some((file) => file.name.toLowerCase() === name.toLowerCase());
  const all = [...desk.work.files.filter((file) => !isNew(file.name)), ...added];
  // Without their roles, or each file would be seen to read every library.
  const unknown = all.map((file): DroppedFile => ({ ...file, role: "unread" }));
  const reply = await lane.ask("identify", { work: { ...desk.work, files: unknown } }, language);
  const found = reply?.value;
  if (!found) {
    const failure = plainNote(say("failure", reply?.failure ?? ""));
    return { change: (same) => same, errors: [...errors, failure] };
  }

  const toOpen: DroppedFile[] = [];
  const files = all.map((file, k): DroppedFile => {
    const { role = "unread", reads = [], errors: faults = [] } = found[k] ?? {};
    // Of two files that read each other, neither is a part.
    const isRead = found.some(
      (other, j) => other.reads.includes(file.name) && !reads.includes(all[j]?.name ?? ""),
    );
    if (isRead)
      return { ...file, role: role === "line" || file.role === "library" ? role : "part" };
    const keepsEdits = file.name === desk.work.source && !isNew(file.name);
    if (isNew(file.name) || reads.some(isNew)) {
      errors.push(...faults);
      if (!keepsEdits) toOpen.push({ ...file, role });
    }
    return { ...file, role };
  });
  // A list changes the line that came with it, so the line is opened first.
  toOpen.sort((a, b) => Number(b.role === "line") - Number(a.role === "line"));
  return {
    change: (now) => toOpen.reduce(opened, { ...now, work: { ...now.work, files } }),
    errors,
  };
}
