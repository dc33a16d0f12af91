// Errors and warnings, and the wrapper that keeps old numbers out of sight.
import type { ComponentChildren } from "preact";

import { isWithin } from "./form";
import type { Note, Reply } from "./protocol";
import { useSession } from "./session";
import { useTerms } from "./terms";
import { say } from "./words";

export function plainNote(message: string, file = ""): Note {
  const empty = { code: "", path: "", remedy: "", english: "", excerpt: "" };
  return { ...empty, isError: true, message, file, line: 0 };
}

export function errorsOf({ errors, failure }: Reply<unknown>): Note[] {
  return failure === undefined ? (errors ?? []) : [plainNote(say("failure", failure))];
}

/** Rows and columns count from 0, and the first sheet of a workbook has no name. */
export function cellOf({ file }: Note) {
  const [, name, tab = "", letters = "", row] =
    /^(.*?)(?:(?<=\.xls[xm])#(.*))?:([A-Z]+)(\d+)$/i.exec(file) ?? [];
  const column = Array.from(letters).reduce((sum, each) => 26 * sum + each.charCodeAt(0) - 64, 0);
  return name === undefined ? undefined : { name, tab, row: Number(row) - 1, column: column - 1 };
}

/** The control of a field, or the first one of an entry. */
function controlAt(path: string): HTMLElement | undefined {
  const controls = document.querySelectorAll<HTMLElement>('[id^="field:"]');
  return [...controls].find(({ id }) => path !== "" && isWithin(id, `field:${path}`));
}

function Item({ note, asTyped }: { note: Note; asTyped: boolean }) {
  const { desk, files, feeder, seek } = useSession();
  const terms = useTerms();
  const control = controlAt(note.path);
  const hasGrid = desk.view === "table" || desk.view === "feeder";
  const isInGrid = hasGrid && (cellOf(note) ?? note.path.includes("["));
  // To someone who uses the fields, a line of the file that lies behind them says nothing.
  const isInField = control ?? (desk.view === "feeder" && note.path && note.file === feeder);
  const isOwnFile = files.some(({ name }) => note.file.startsWith(name));
  const showsFile = asTyped || (!isInField && (note.isError || isOwnFile));
  const place = terms.place(showsFile ? note : { ...note, file: "", line: 0 }, asTyped);
  return (
    <li>
      {control || isInGrid ? (
        <button
          class="link place"
          onClick={() => (control ? controlAt(note.path)?.focus() : seek({ ...note }))}
        >
          {place}
        </button>
      ) : (
        <span class="place">{place}</span>
      )}{" "}
      {terms.text(note, asTyped)}
      {note.isError && note.excerpt && (asTyped || !note.path) && <pre>{note.excerpt}</pre>}
    </li>
  );
}

interface NotesProps {
  notes: Note[];
  /** Over the errors. */
  title?: string;
  asTyped?: boolean;
  /** Whether the warnings start folded. */
  folded?: boolean;
}

export function Notes({ notes, title, asTyped = false, folded }: NotesProps) {
  const errors = notes.filter(({ isError }) => isError);
  const warnings = notes.filter(({ isError }) => !isError);
  const list = (some: Note[]) => (
    <ul>
      {some.map((note, k) => (
        <Item key={k} note={note} asTyped={asTyped} />
      ))}
    </ul>
  );
  return (
    <>
      {errors.length > 0 && (
        <div class="notes error" role="alert">
          {title && <h3>{title}</h3>}
          {list(errors)}
        </div>
      )}
      {warnings.length > 0 &&
        (folded === undefined ? (
          <div class="notes warning">{list(warnings)}</div>
        ) : (
          <details class="notes warning" open={!folded}>
            <summary>{say("warnings", warnings.length)}</summary>
            {list(warnings)}
          </details>
        ))}
    </>
  );
}

/** What answers an earlier input fades at once, and keeps its room so that nothing jumps. */
export function Current({ fresh, children }: { fresh: boolean; children: ComponentChildren }) {
  return (
    <div class="current" aria-busy={!fresh}>
      {!fresh && <p class="waiting">{say("computing")}</p>}
      <div class="answer">{children}</div>
    </div>
  );
}
