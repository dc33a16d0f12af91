// What becomes of dropped files. The engine tells what each one is, and which others it reads. If
// one of them is refused, none is opened.
import { Lane } from "./engine";
import { isExample } from "./examples";
import { holdFile, releaseFiles, storeFiles } from "./file_store";
import { deskOf, filesIn, isWorkFile } from "./formats";
import { newFeeder } from "./new_files";
import { errorsOf, plainNote } from "./notes";
import type { Draft, Identity, Language, Note, OpenFile, Role } from "./protocol";
import type { Notice } from "./session";
import { allFiles, type Desk, isEdited, withLine } from "./state";
import { say, type Word } from "./words";

/** Larger than any that the engine takes, which it then says itself. */
const mostBytes = 17 << 20;
const lane = new Lane();

/** The study that reads it, and the option that names it. */
const studyOfRole: Partial<Record<Role, [string, string]>> = {
  calibration: ["calibrate", "FILE"],
  chain: ["twoport", "FILE"],
  network: ["equivalent", "FILE"],
  record: ["equivalent", "FILE"],
  results: ["compare", "REFERENCE"],
};

/** A file may replace one of its name that has its own role, or another of its group. */
const roleGroups: Role[][] = [
  ["line", "circuit", "feeder", "study"],
  ["list", "sheet"],
];

export function canOpen({ role }: OpenFile): boolean {
  return role !== "library" && role !== "sheet" && role !== "part";
}

export function opened(desk: Desk, { name, role }: OpenFile): Desk {
  if (role === "line") return withLine(desk, name);
  if (role === "circuit") return withLine({ ...desk, feeder: name }, name);
  if (role === "feeder") return { ...desk, view: "feeder", feeder: name };
  if (role === "list" || role === "study") {
    return {
      ...desk,
      view: "table",
      table: desk.table?.source === name ? desk.table : { source: name },
    };
  }
  const [study, option] = studyOfRole[role] ?? [];
  if (!study || !option) return desk;
  const isSame = option !== "FILE" || desk.forms[study]?.FILE?.[0] === name;
  const form = { ...(isSame && desk.forms[study]), [option]: [name] };
  return { ...desk, view: "study", study, forms: { ...desk.forms, [study]: form } };
}

export interface Opening {
  change?: (desk: Desk) => Desk;
  notice?: Notice;
}

const refusal = (notes: Note[]): Opening => ({ notice: { title: say("notOpened"), notes } });
const isNamed = (name: string) => (file: { name: string }) =>
  file.name.normalize().toLowerCase() === name.normalize().toLowerCase();

async function openWork(file: File, alone: boolean): Promise<Opening> {
  const desk = alone ? await deskOf(file) : "workAlone";
  if (typeof desk === "string") return refusal([plainNote(say(desk), file.name)]);
  await storeFiles(filesIn(desk).map(({ id }) => id));
  return { change: () => desk, notice: { title: say("workOpened", file.name) } };
}

function faultsOf(file: OpenFile, found: Identity[], own?: Identity, old?: OpenFile): Note[] {
  const { role = "part", errors = [] } = own ?? {};
  // Only the script that reads it knows what to make of a list of coordinates, say.
  const isRead = found.some(({ reads }) => reads.includes(file.name));
  if (errors.length > 0 && !(isRead && errors[0]?.code === "unknown-kind")) return errors;
  const fits =
    !old ||
    old.role === "part" ||
    old.role === role ||
    roleGroups.some((group) => group.includes(role) && group.includes(old.role));
  if (fits) return [];
  return errors.length > 0 ? errors : [plainNote(say("otherKind"), file.name)];
}

/** The edits of a file, and those of the lines that start from it, go with its old bytes. */
function withFiles(desk: Desk, found: OpenFile[], added: OpenFile[]): Desk {
  const isNew = (name: string) => added.some(isNamed(name));
  const merged = (files: OpenFile[]) => [
    ...files
      .filter(({ name }) => !isNew(name))
      .map((file) => {
        const { role, isPart } = found.find(({ id }) => id === file.id) ?? file;
        return { ...file, role, isPart };
      }),
    ...found.filter(({ name }) => isNew(name)),
  ];
  const renewed = ({ held, ...line }: Draft): Draft =>
    isNew(line.source)
      ? { source: line.source, index: line.index, pick: line.pick, edits: [] }
      : { ...line, ...(held && { held: merged(held) }) };
  return {
    ...desk,
    files: merged(desk.files),
    line: renewed(desk.line),
    shelf: desk.shelf.filter(({ source }) => !isNew(source)),
  };
}

/** What a drop did that the view may not show. */
function remarkOn(file: OpenFile, desk: Desk, isOpened: boolean): Word | false {
  const old = desk.files.find(isNamed(file.name));
  const lines = [desk.line, ...desk.shelf].filter(({ source }) => source === file.name);
  if ([old ?? {}, ...lines].some(isEdited)) return "replacedEdits";
  if (old) return "replaced";
  if (file.isPart || isOpened) return false;
  return file.role === "library" ? "libraryAdded" : "keptForLater";
}

export async function openFiles(dropped: File[], desk: Desk, language: Language): Promise<Opening> {
  const added: OpenFile[] = [];
  const errors: Note[] = [];
  for (const file of dropped) {
    if (await isWorkFile(file)) return openWork(file, dropped.length === 1);
    // The work knows a file by its name, so it keeps the spelling that it had.
    const name = desk.files.find(isNamed(file.name))?.name ?? file.name.normalize();
    if (added.some(isNamed(name))) errors.push(plainNote(say("nameTwice"), name));
    try {
      const bytes = new Uint8Array(await file.slice(0, mostBytes).arrayBuffer());
      added.push({ id: holdFile(bytes), name, role: "part" });
    } catch {
      errors.push(plainNote(say("unreadable"), name));
    }
  }
  const isNew = (name: string) => added.some(isNamed(name));
  const all = [...allFiles(desk).filter(({ name }) => !isNew(name)), ...added];
  const reply = (await lane.ask("identify", {}, all, language)) ?? {};
  const found = reply.value ?? [];
  const identityOf = (file: OpenFile) => found[all.indexOf(file)];
  errors.push(
    ...errorsOf(reply),
    ...added.flatMap((file) =>
      faultsOf(file, found, identityOf(file), desk.files.find(isNamed(file.name))),
    ),
  );
  const ids = added.map(({ id }) => id);
  if (errors.length > 0) {
    releaseFiles(ids);
    return refusal(errors);
  }
  await storeFiles(ids);

  const toOpen: OpenFile[] = [];
  const own = all.filter(({ name }) => !isExample(name));
  const files = own.map((file): OpenFile => {
    const { role = file.role, reads = [] } = identityOf(file) ?? {};
    // Of two files that read each other, neither is a part.
    const isPart = all.some(
      (other) => identityOf(other)?.reads.includes(file.name) && !reads.includes(other.name),
    );
    const now = { ...file, role, isPart };
    // A script shows that it is a feeder only once it has all its parts.
    const wasUnknown = file.name === desk.line.source && role !== file.role;
    if (!isPart && canOpen(now) && (isNew(file.name) || wasUnknown)) toOpen.push(now);
    return now;
  });
  // The last is in view. A list changes the line that came with it, but a feeder's is no list.
  const turnOf = ({ role }: OpenFile) => ({ line: 0, circuit: 0, feeder: 2 })[role as string] ?? 1;
  toOpen.sort((a, b) => turnOf(a) - turnOf(b));
  // On the feeder's view, sections that no feeder reads start one, with nothing of an example in it.
  const hasSections = ({ id }: OpenFile) =>
    found[all.findIndex((file) => file.id === id)]?.hasSections;
  const sections = files.find((file) => isNew(file.name) && !file.isPart && hasSections(file));
  const starts = desk.view === "feeder" && toOpen.every(({ role }) => role !== "feeder");
  const feeder = starts && sections ? await newFeeder(files, sections.name) : undefined;
  if (feeder && sections) sections.isPart = true;

  const remark = (text: string, file: string) => ({ ...plainNote(text, file), isError: false });
  const notes = files.flatMap((file) => {
    const reads = toOpen.flatMap(
      ({ id }) => found[all.findIndex((each) => each.id === id)]?.reads ?? [],
    );
    const word = isNew(file.name)
      ? remarkOn(file, desk, toOpen.includes(file))
      : reads.includes(file.name) && "readAgain";
    return word ? [remark(say(word), file.name)] : [];
  });
  if (feeder) notes.push(remark(say("feederStarted"), feeder.name));
  return {
    change: (now) => {
      const filled = withFiles(now, files, added);
      return feeder
        ? opened({ ...filled, files: [...filled.files, feeder] }, feeder)
        : toOpen.reduce(opened, filled);
    },
    notice: notes.length > 0 ? { title: say("opened"), notes } : undefined,
  };
}
