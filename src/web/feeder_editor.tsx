// A feeder's inputs: a grid for each of its lists, fields for the rest, and its file's text.
import { useLayoutEffect, useState } from "preact/hooks";

import { Choice, FileOptions, SheetChoice } from "./controls";
import { type Asked, Lane, useAnswer } from "./engine";
import { isExample, withoutFolder } from "./examples";
import { Group } from "./fields";
import { allValues } from "./form";
import { Editing, useEditing } from "./input";
import { newSheet } from "./new_files";
import { cellOf, errorsOf, Notes } from "./notes";
import type { Edit, FeederList, Field, Note, OpenFile, SheetPlace } from "./protocol";
import { type Session, useSession } from "./session";
import { entryOf, isInSheet, ListGrid, SheetGrid } from "./sheets";
import { newGesture, withEdits, withFile } from "./state";
import { FileText } from "./text_editor";
import { say } from "./words";
import { stemOf } from "./writing";

const lane = new Lane();

const usualSettings = [
  "name",
  "base.power",
  "base.voltage",
  "earth.resistivity",
  "source.node",
  "source.z1",
  "source.z0",
  "source.fault_level",
  "source.neutral_impedance",
  "fault.resistance",
  "maximum.voltage_factor",
  "maximum.temperature",
  "minimum.voltage_factor",
  "minimum.temperature",
  "losses.bus_voltage",
  "losses.load_factor",
];

function Settings() {
  const { fields, edit } = useEditing();
  const hasHeading = ({ kind, key, label }: Field) => kind === "table" && label !== key;
  const valuesOf = (parts: Field[]) => parts.filter((each) => !hasHeading(each));
  const tablesIn = (parts: Field[]): Field[] =>
    parts.filter(hasHeading).flatMap((table) => [table, ...tablesIn(table.parts)]);
  const isUsed = (table: Field) => allValues(table.parts).some(({ text }) => text);
  const tables = tablesIn(fields).sort(
    (a, b) => Number(a.path.startsWith("weather")) - Number(b.path.startsWith("weather")),
  );
  const hasTransformer = tables.some(
    (table) => table.path === "source.transformer" && isUsed(table),
  );
  return (
    <div class="settings">
      <Group title={say("settings")} fields={valuesOf(fields)} usual={usualSettings} />
      {tables.map((table) => (
        <Group
          key={table.path}
          title={table.label}
          hint={
            table.path === "source"
              ? say(hasTransformer ? "sourceIsGrid" : "sourceIsBus")
              : undefined
          }
          fields={valuesOf(table.parts)}
          usual={usualSettings}
          owner={table}
          onRemove={
            !table.required && isUsed(table)
              ? () => edit([{ action: "remove", path: table.path }])
              : undefined
          }
        />
      ))}
    </div>
  );
}

/** In the list of sheets; no file can have this name. */
const aNewSheet = ":new";

interface RowsProps {
  lists: FeederList[];
  list: FeederList;
  fresh: boolean;
  notes: Note[];
  editOf: (file: string) => Session["edit"];
}

function Rows({ lists, list, fresh, notes, editOf }: RowsProps) {
  const { feeder, files, change } = useSession();
  const { sheet: place, key } = list;
  const sheet = useAnswer(lane, "sheet", place && { file: place.file, tab: place.tab });
  // Beside an example, "./" tells a user's file from the example's of the same name.
  const written = (file: string, tab = "") =>
    (file && isExample(feeder) && !isExample(file) ? "./" : "") +
    withoutFolder(file) +
    (tab && `#${tab}`);
  const named = (its: string, file = "", tab?: string): Edit => ({
    action: "set",
    path: `${its}s`,
    value: written(file, tab),
  });
  const point = (file: string, tab?: string, gesture?: string) => {
    // A workbook would go on giving a list that is to have no sheet, so the others name their own.
    const apart = lists.map((each) => named(each.key, each.sheet?.file, each.sheet?.tab));
    const edits: Edit[] = file ? [] : [{ action: "remove", path: "workbook" }, ...apart];
    editOf(feeder)([...edits, named(key, file, tab)], gesture);
  };
  // A workbook's sheet is known by its header, so one that is losing that must be named.
  const editSheet =
    ({ file, tab, headerRow }: SheetPlace): Session["edit"] =>
    (edits, gesture = newGesture()) => {
      if (tab && edits.some(({ action, row = 0 }) => action === "delete" && row < headerRow))
        point(file, tab, gesture);
      editOf(file)(edits, gesture);
    };
  const choose = async (file: string) => {
    const made =
      file === aNewSheet
        ? await newSheet(files, `${stemOf(feeder)} ${list.label}`, key)
        : undefined;
    if (made) change((now) => ({ ...now, files: [...now.files, made] }));
    point(made?.name ?? file);
  };
  const isOpen = files.some((file) => file.name === place?.file && !isExample(file.name));
  return (
    <>
      <div class="source">
        <label>
          <span>{say("rowsFrom")}</span>
          <select
            value={place?.file ?? ""}
            onChange={({ currentTarget }) => void choose(currentTarget.value)}
          >
            <option value="">{say("noSheet")}</option>
            {place && !isOpen && (
              <option value={place.file}>
                {isExample(place.file) ? say("example", withoutFolder(place.file)) : place.file}
              </option>
            )}
            <FileOptions roles={["list", "sheet"]} examples={false} />
            <option value={aNewSheet}>{say("newSheet")}</option>
          </select>
        </label>
        {place && <SheetChoice {...sheet.value} set={(tab) => point(place.file, tab)} />}
      </div>
      {place && (
        <SheetGrid
          file={place.file}
          sheet={sheet}
          headerRow={place.headerRow}
          notes={notes}
          edit={editSheet(place)}
        />
      )}
      {(!place || list.rows.length > 0) && (
        <ListGrid list={list} fresh={fresh} notes={notes} edit={editOf(feeder)} />
      )}
    </>
  );
}

const isInList = (note: Note, list: FeederList) =>
  entryOf(note, list) !== undefined || (list.sheet !== undefined && isInSheet(note, list.sheet));

interface EditorProps {
  file: OpenFile;
  form: Asked<"feeder">;
  notes: Note[];
}

export function FeederEditor({ file, form, notes }: EditorProps) {
  const { change, sought } = useSession();
  const [part, setPart] = useState("section");
  const { fields = [], lists = [] } = (form.question?.file === file.name && form.value) || {};
  const editOf: RowsProps["editOf"] = (name) => (edits, gesture) =>
    change(
      (now) => withFile({ ...now, feeder: file.name }, name, (own) => withEdits(own, edits)),
      gesture,
    );
  const partOf = (note: Note) =>
    lists.find((list) => isInList(note, list))?.key ??
    (note.path && !cellOf(note) ? "settings" : "");
  useLayoutEffect(() => {
    if (sought && partOf(sought)) setPart(partOf(sought));
  }, [sought]);
  const list = lists.find(({ key }) => key === part);
  return (
    <>
      <Choice
        options={[
          ...lists.map(({ key, label }): [string, string] => [key, label]),
          ["settings", say("sourceAndSettings")],
          ["text", say("feederFile")],
        ]}
        value={part}
        set={setPart}
        faulty={notes.filter(({ isError }) => isError).map(partOf)}
      />
      {part === "text" ? (
        <FileText file={file.name} label={say("feederFile")} notes={notes} />
      ) : (
        <Notes notes={errorsOf(form)} asTyped />
      )}
      {list && (
        <Rows
          key={list.key}
          lists={lists}
          list={list}
          fresh={form.fresh}
          notes={notes}
          editOf={editOf}
        />
      )}
      {part === "settings" && (
        <Editing fields={fields} notes={notes} edits={file.edits ?? []} edit={editOf(file.name)}>
          <Settings />
        </Editing>
      )}
    </>
  );
}
