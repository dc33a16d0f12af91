// The control for one value of a line or a feeder.
import { type ComponentChildren, createContext } from "preact";
import { useContext, useState } from "preact/hooks";

import { allValues, pathsOf } from "./form";
import type { Edit, Field, Note } from "./protocol";
import { Search } from "./search";
import { type Session, useSession } from "./session";
import { newGesture } from "./state";
import { useTerms } from "./terms";
import { say } from "./words";

interface Editing {
  /** The whole form. */
  fields: Field[];
  notes: Note[];
  /** Those so far. */
  edits: Edit[];
  edit: Session["edit"];
}

interface Findings extends Editing {
  /** The notes that are about a field. */
  about: (field: Field) => Note[];
}

const FindingsContext = createContext<Findings | undefined>(undefined);

export function useEditing(): Findings {
  const findings = useContext(FindingsContext);
  if (!findings) throw new Error("no form");
  return findings;
}

export function Editing({ children, ...editing }: Editing & { children: ComponentChildren }) {
  const values = allValues(editing.fields);
  const marks = editing.notes.map((note) => ({ note, paths: pathsOf(note, values) }));
  const about = ({ path }: Field) =>
    marks.filter(({ paths }) => paths.includes(path)).map(({ note }) => note);
  return (
    <FindingsContext.Provider value={{ ...editing, about }}>{children}</FindingsContext.Provider>
  );
}

const leadingNumber = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*/i;
const isBare = (text: string) => text.trim() !== "" && text.replace(leadingNumber, "") === "";

/** A bare number gets the unit, and so does each one of a list. */
export function withUnit(text: string, unit: string, isList = false): string {
  const items = isList ? text.split(",") : [text];
  return items.map((each) => each.trim() + (unit && isBare(each) ? ` ${unit}` : "")).join(", ");
}

/** The messages about a field or a row, under the id that its controls refer to. */
export function Messages({ id, notes }: { id: string; notes: Note[] }) {
  const terms = useTerms();
  return notes.length === 0 ? null : (
    <div class="messages" id={`messages:${id}`}>
      {notes.map((note, k) => (
        <p key={k} class={note.isError ? "error" : "warning"}>
          {terms.text(note)}
        </p>
      ))}
    </div>
  );
}

interface Typing {
  gesture: string;
  text: string;
  /** For a bare number: the unit that the field had, or else the usual one. */
  unit: string;
}

interface InputProps {
  field: Field;
  name: string;
  /** The id of its Messages. */
  messages: string;
  /** Where its value goes, if not to the field's own path. */
  paths?: string[];
}

export function Input({ field, name, messages, paths = [field.path] }: InputProps) {
  const { gesture } = useSession();
  const { edit, about, fields } = useEditing();
  const terms = useTerms();
  const [typed, setTyped] = useState<Typing>();
  // What is being typed shows until anything else, such as an undo, changes the work.
  const typing = typed?.gesture === gesture ? typed : undefined;
  const set = (value: string, step?: string) =>
    edit(
      paths.map((path) => ({ action: "set", path, value })),
      step,
    );
  const type = (text: string) => {
    const written = field.number === undefined ? "" : field.text.replace(leadingNumber, "");
    const unit = typing?.unit ?? (field.unit && (written || field.unit));
    const step = typing?.gesture ?? newGesture();
    setTyped({ gesture: step, text, unit });
    set(withUnit(text, unit, field.isList), step);
  };
  const notes = about(field);
  const shared = {
    id: `field:${field.path}`,
    title: terms.help(field.help),
    class: notes.length > 0 ? "doubted" : undefined,
    "aria-label": name,
    "aria-invalid": notes.some(({ isError }) => isError),
    "aria-describedby": notes.length > 0 ? `messages:${messages}` : undefined,
    value: typing?.text ?? field.text,
    onBlur: () => setTyped(undefined),
  };

  if (field.kind === "unknown") {
    const action = say("remove", `${field.key} = ${field.text}`);
    return (
      <button
        id={shared.id}
        class="unknown"
        aria-label={action}
        title={action}
        onClick={() => set("")}
      >
        {action}
      </button>
    );
  }
  if (field.choices.length > 0) {
    const listed = field.choices.some(([choice]) => choice === field.text);
    return (
      <select {...shared} onChange={(event) => type(event.currentTarget.value)}>
        {!listed && field.text && <option value={field.text}>{field.text}</option>}
        {(!field.required || !field.text) && <option value="">–</option>}
        {field.choices.map(([choice, label]) => (
          <option key={choice} value={choice}>
            {label}
          </option>
        ))}
      </select>
    );
  }
  if (field.key === "conductor" || field.key === "type") {
    const kind = field.key === "type" ? "cable" : "conductor";
    const own = fields.find(({ key }) => key === `${kind}s`)?.parts.map(({ key }) => key) ?? [];
    return <Search input={shared} kind={kind} own={own} onText={type} />;
  }
  if (/^(source|description|caution)$/.test(field.key)) {
    return (
      <textarea
        {...shared}
        spellcheck={false}
        onInput={(event) => type(event.currentTarget.value.replaceAll("\n", " "))}
      />
    );
  }
  return (
    <span class="with-unit" data-unit={typing && isBare(typing.text) ? typing.unit : ""}>
      <input
        {...shared}
        type="text"
        placeholder={field.unit}
        spellcheck={false}
        autocomplete="off"
        onInput={(event) => type(event.currentTarget.value)}
      />
    </span>
  );
}
