// A cable or a conductor as its maker lists it. The engine reads that as one row of a catalogue.
import { useRef, useState } from "preact/hooks";

import { Lane } from "./engine";
import { phaseNames } from "./entries";
import { listsIn } from "./form";
import { useEditing, withUnit } from "./input";
import { cellOf, errorsOf, Notes } from "./notes";
import type { Edit, Note } from "./protocol";
import { useSession } from "./session";
import { withEdits } from "./state";
import { tabbedText } from "./tabbed";
import { say } from "./words";

const lane = new Lane();

export function DataSheet({ kind }: { kind: "cable" | "conductor" }) {
  const { desk, files, language, catalog, edit } = useSession();
  const { fields: form, notes: known } = useEditing();
  const dialog = useRef<HTMLDialogElement>(null);
  const [typed, setTyped] = useState<Partial<Record<string, string>>>({});
  const [errors, setErrors] = useState<Note[]>([]);
  const fields = catalog.dataSheets[kind].map((each) => ({
    ...each,
    text: typed[each.key] ?? each.text,
  }));
  const given = fields.filter(({ text }) => text.trim() !== "");
  const title = say(kind === "cable" ? "cableSheet" : "conductorSheet");

  const use = async () => {
    const cells = given
      .map(({ key, text, unit }) => [key, withUnit(text, unit)])
      .concat([["kind", kind]]);
    const value = tabbedText([0, 1].map((k) => cells.map((cell) => cell[k] ?? "")));
    const names = listsIn(form)
      .flatMap(phaseNames)
      .filter(({ key }) => key === (kind === "cable" ? "type" : "conductor"));
    const edits: Edit[] = [
      { action: "define", path: "", value },
      ...names.map(({ path }): Edit => ({ action: "set", path, value: typed.name?.trim() })),
    ];
    const reply = await lane.ask("form", { line: withEdits(desk.line, edits) }, files, language);
    // What is wrong with the line as a whole, such as an overlap, is mended in its fields.
    const isOwn = (note: Note) =>
      cellOf(note) && !known.some((each) => each.english === note.english);
    const faults = reply?.value?.errors.filter(isOwn) ?? errorsOf(reply ?? {});
    setErrors(faults);
    if (!reply || faults.length > 0) return;
    edit(edits);
    dialog.current?.close();
  };

  return (
    <>
      <button class="quiet" onClick={() => dialog.current?.showModal()}>
        + {title}
      </button>
      <dialog ref={dialog} aria-label={title}>
        <form
          onSubmit={(event) => {
            event.preventDefault();
            void use();
          }}
        >
          <h2>{title}</h2>
          <p class="hint">{say(kind === "cable" ? "cableSheetHint" : "conductorSheetHint")}</p>
          <div class="labelled">
            {fields.map((field) => {
              const control = {
                value: field.text,
                required: field.required,
                "aria-invalid": errors.some(
                  (note) => note.path !== "" && given[cellOf(note)?.column ?? -1] === field,
                ),
                onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
                  setTyped({ ...typed, [field.key]: currentTarget.value }),
              };
              return (
                <label key={field.key} data-key={field.key}>
                  <span>{field.unit ? `${field.label} (${field.unit})` : field.label}</span>
                  {field.choices.length === 0 ? (
                    <input type="text" {...control} />
                  ) : (
                    <select {...control}>
                      {[["", "–"], ...field.choices].map(([choice, label]) => (
                        <option key={choice} value={choice}>
                          {label}
                        </option>
                      ))}
                    </select>
                  )}
                </label>
              );
            })}
          </div>
          <Notes notes={errors.map((note) => ({ ...note, path: "", file: "" }))} />
          <p class="buttons">
            <button type="button" onClick={() => dialog.current?.close()}>
              {say("cancel")}
            </button>
            <button class="primary">{say("useForPhases")}</button>
          </p>
        </form>
      </dialog>
    </>
  );
}
