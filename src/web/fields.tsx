// Values under their labels, for a line's settings and a feeder's.
import { Fragment } from "preact";
import { useState } from "preact/hooks";

import { valuesIn } from "./form";
import { Input, Messages, useEditing } from "./input";
import type { Field } from "./protocol";
import { say } from "./words";

/** Whether a field has a value or a fault, or had a value until the user cleared it. */
export function useInUse(): (field: Field) => boolean {
  const { edits, about } = useEditing();
  return (field) =>
    field.text !== "" ||
    edits.some(({ path }) => path === field.path) ||
    about(field).some(({ isError }) => isError);
}

export function Labelled({ fields, owner = "" }: { fields: Field[]; owner?: string }) {
  const { about } = useEditing();
  // A note about several fields stands once, after the last of them.
  const notesOf = (field: Field, k: number) =>
    about(field).filter((note) => !fields.slice(k + 1).some((next) => about(next).includes(note)));
  return (
    <div class="labelled">
      {fields.map((field, k) => (
        <Fragment key={field.path}>
          <label data-key={field.key}>
            <span>{field.label}</span>
            <Input field={field} name={`${owner} ${field.label}`.trim()} messages={field.path} />
          </label>
          <Messages id={field.path} notes={notesOf(field, k)} />
        </Fragment>
      ))}
    </div>
  );
}

interface GroupProps {
  title: string;
  hint?: string;
  fields: Field[];
  /** The paths that are in view even when they are empty. */
  usual?: string[];
  owner?: Field;
  onRemove?: () => void;
}

export function Group({ title, hint, fields, usual = [], owner, onRemove }: GroupProps) {
  const { notes, about } = useEditing();
  const inUse = useInUse();
  const [all, setAll] = useState(false);
  const values = valuesIn(fields).filter(
    (field) => field.key !== "format" && (all || usual.includes(field.path) || inUse(field)),
  );
  const marked = values.flatMap(about);
  return (
    <section>
      <header>
        <h2>{title}</h2>
        {onRemove && (
          <button class="quiet" aria-label={say("remove", title)} onClick={onRemove}>
            {say("remove", "").trim()}
          </button>
        )}
        <button class="quiet" aria-pressed={all} onClick={() => setAll(!all)}>
          {say("allSettings")}
        </button>
      </header>
      {hint && <p class="hint">{hint}</p>}
      {owner && (
        <Messages
          id={owner.path}
          notes={notes.filter((note) => note.path === owner.path && !marked.includes(note))}
        />
      )}
      <Labelled fields={values} owner={owner?.label} />
    </section>
  );
}
