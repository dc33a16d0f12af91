// The line's fields.
import { DataSheet } from "./data_sheet";
import { AddButton, Lists } from "./entries";
import { Group } from "./fields";
import { listsIn } from "./form";
import { useEditing } from "./input";
import { say } from "./words";

const usualSettings = [
  "name",
  "length",
  "temperature",
  "transposition",
  "earth.resistivity",
  "earth.model",
  "base.power",
  "base.voltage",
];

export function Editor() {
  const { fields, edit } = useEditing();
  const lists = listsIn(fields);
  const has = (keys: RegExp) => lists.some(({ key, parts }) => keys.test(key) && parts.length > 0);
  const hasCables = has(/^(cable|laying)$/);
  return (
    <>
      <Lists lists={lists} />
      <div class="adders">
        {hasCables && <DataSheet kind="cable" />}
        {has(/^wire$/) && <DataSheet kind="conductor" />}
        {lists
          .filter((list) => list.kind === "list" && list.parts.length === 0)
          .map((list) => (
            <AddButton key={list.path} list={list} />
          ))}
      </div>
      <Group
        title={say("settings")}
        fields={fields}
        usual={hasCables ? [...usualSettings, "bonding", "proximity"] : usualSettings}
      />
      {lists
        .filter((list) => list.kind === "names")
        .flatMap((list) =>
          list.parts.map((entry) => (
            <div key={entry.path} class="definition">
              <Group
                title={`${list.label}: ${entry.label}`}
                fields={entry.parts}
                owner={entry}
                onRemove={() => edit([{ action: "remove", path: entry.path }])}
              />
              <Lists lists={listsIn(entry.parts)} />
            </div>
          )),
        )}
    </>
  );
}
