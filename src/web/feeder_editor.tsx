// A feeder's inputs: a grid for each of its lists, fields for the rest, and its file's text.
import { useLayoutEffect, useState } from "preact/hooks";

import { Choice, FileOptions } from "./controls";
import { Lane, useAnswer } from "./engine";
import { isExample, withoutFolder } from "./examples";
import { Group } from "./fields";
import { Editing } from "./input";
import { cellOf, errorsOf, Notes } from "./notes";
import type { FeederList, Field, Note, OpenFile } from "./protocol";
import { type Session, useSession } from "./session";
import { entryOf, isInSheet, ListGrid, SheetGrid } from "./sheets";
import { withEdits, withFile } from "./state";
import { FileText } from "./text_editor";
import { say } from "./words";

const lanes = { form: new Lane(), sheet: new Lane() };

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

function Settings({ fields }: { fields: Field[] }) {
  const hasHeading = ({ kind, key, label }: Field) => kind === "table" && label !== key;
  return (
    <div class="settings">
      <Group
        title={say("settings")}
        fields={fields.filter((each) => !hasHeading(each))}
        usual={usualSettings}
      />
      {fields.filter(hasHeading).map((table) => (
        <Group
          key={table.key}
          title={table.label}
          fields={table.parts}
          usual={usualSettings}
          owner={table}
        />
      ))}
    </div>
  );
}

interface RowsProps {
  list: FeederList;
  fresh: boolean;
  notes: Note[];
  editOf: (file: string) => Session["edit"];
}

function Rows({ list, fresh, notes, editOf }: RowsProps) {
  const { feeder, files } = useSession();
  const { sheet: place, key } = list;
  const sheet = useAnswer(lanes.sheet, "sheet", place && { file: place.file, tab: place.tab });
  const name = (value: string) => editOf(feeder)([{ action: "set", path: `${key}s`, value }]);
  const isOpen = files.some((file) => file.name === place?.file && !isExample(file.name));
  const tabs = sheet.value?.tabs ?? [];
  return (
    <>
      <div class="source">
        <label>
          <span>{say("rowsFrom")}</span>
          <select
            value={place?.file ?? ""}
            onChange={({ currentTarget }) => name(withoutFolder(currentTarget.value))}
          >
            <option value="">{say("noSheet")}</option>
            {place && !isOpen && <option value={place.file}>{withoutFolder(place.file)}</option>}
            <FileOptions roles={["list", "sheet"]} examples={false} />
          </select>
        </label>
        {place && tabs.length > 1 && (
          <label class="short">
            <span>{say("sheet")}</span>
            <select
              value={sheet.value?.tab}
              onChange={({ currentTarget }) =>
                name(`${withoutFolder(place.file)}#${currentTarget.value}`)
              }
            >
              {tabs.map((tab) => (
                <option key={tab} value={tab}>
                  {tab}
                </option>
              ))}
            </select>
          </label>
        )}
      </div>
      {place && (
        <SheetGrid
          file={place.file}
          sheet={sheet}
          headerRow={place.headerRow}
          notes={notes}
          edit={editOf(place.file)}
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

export function FeederEditor({ file, notes }: { file: OpenFile; notes: Note[] }) {
  const { change, sought } = useSession();
  const [part, setPart] = useState("section");
  const form = useAnswer(lanes.form, "feeder", { file: file.name });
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
      {list && <Rows key={list.key} list={list} fresh={form.fresh} notes={notes} editOf={editOf} />}
      {part === "settings" && (
        <Editing fields={fields} notes={notes} edits={file.edits ?? []} edit={editOf(file.name)}>
          <Settings fields={fields} />
        </Editing>
      )}
    </>
  );
}
