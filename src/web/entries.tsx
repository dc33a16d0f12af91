// A line's lists: a table of wires or cables, and a cable's layers one above another.
import { useRef, useState } from "preact/hooks";

import { Sign } from "./controls";
import { Labelled, useInUse } from "./fields";
import { allValues, isWithin, listsIn, metres, nameOf, partOf, valuesIn } from "./form";
import { Input, Messages, useEditing } from "./input";
import { useSize, widthOf } from "./measures";
import type { Edit, Field, Note } from "./protocol";
import { say } from "./words";

/** What a data sheet lists of a layer. Each kind has only some of them. */
const usualOfLayers = [
  "kind",
  "diameter",
  "thickness",
  "dc_resistance",
  "material",
  "relative_permittivity",
  "loss_tangent",
];
const actionsWidth = 50;

/** A copy of the last entry, moved clear of the others; or an empty one, to fill in. */
function addition(list: Field): Edit[] {
  if (list.key === "layers") return [{ action: "insert", path: list.path, row: list.parts.length }];
  const entry = `${list.path}[${list.parts.length + 1}]`;
  const edits: Edit[] = [{ action: "add", path: list.path }];
  const set = (key: string, value: string) =>
    edits.push({ action: "set", path: `${entry}.${key}`, value });
  const xs = list.parts.flatMap((each) => partOf(each, "x")?.number ?? []);
  if (partOf(list.parts.at(-1), "x")?.text && xs.length > 0) {
    set("x", metres(Math.max(...xs) + 0.5));
  } else if (list.parts.length === 0) {
    set("x", "0 m");
    set(list.key === "wire" ? "height" : "depth", "");
  }
  return edits;
}

export function AddButton({ list }: { list: Field }) {
  const { edit } = useEditing();
  return (
    <button class="quiet" aria-label={say("add", list.label)} onClick={() => edit(addition(list))}>
      + {list.label}
    </button>
  );
}

function More({ name, isOpen, toggle }: { name: string; isOpen: boolean; toggle: () => void }) {
  return (
    <button
      class="quiet"
      aria-label={say("more", name)}
      title={say("more", name)}
      aria-expanded={isOpen}
      onClick={toggle}
    >
      ⋯
    </button>
  );
}

/** An entry's notes, but for those that stand by these fields of it. */
function useNotesOf(): (entry: Field, elsewhere: Field[]) => Note[] {
  const { notes, about } = useEditing();
  return (entry, elsewhere) => {
    const shown = allValues(elsewhere).flatMap(about);
    return notes.filter((note) => isWithin(note.path, entry.path) && !shown.includes(note));
  };
}

function Layers({ list }: { list: Field }) {
  const { edit } = useEditing();
  const [inUse, notesOf] = [useInUse(), useNotesOf()];
  const [open, setOpen] = useState<string>();
  return (
    <ol class="layers" aria-label={list.label}>
      {list.parts.map((entry, row) => {
        const name = nameOf(list, entry);
        const isOpen = entry.path === open;
        const isUsual = ({ path, key, required }: Field) =>
          path === `${entry.path}.${key}` && (required || usualOfLayers.includes(key));
        const shown = valuesIn(entry.parts).filter(
          (each) => isOpen || isUsual(each) || inUse(each),
        );
        const act = (change: Omit<Edit, "path">) => () => {
          setOpen(undefined);
          edit([{ ...change, path: list.path }]);
        };
        return (
          <li key={entry.path}>
            <b>{entry.label}</b>
            <div>
              <Labelled fields={shown} owner={name} />
              <Messages id={entry.path} notes={notesOf(entry, shown)} />
            </div>
            <div class="actions">
              <Sign name={say("insertBefore", name)} act={act({ action: "insert", row })}>
                +
              </Sign>
              <More
                name={name}
                isOpen={isOpen}
                toggle={() => setOpen(isOpen ? undefined : entry.path)}
              />
              <Sign name={say("remove", name)} act={act({ action: "delete", row })}>
                ×
              </Sign>
              {row > 0 && (
                <Sign name={say("moveUp", name)} act={act({ action: "swap", row: row - 1 })}>
                  ↑
                </Sign>
              )}
              {row + 1 < list.parts.length && (
                <Sign name={say("moveDown", name)} act={act({ action: "swap", row })}>
                  ↓
                </Sign>
              )}
            </div>
          </li>
        );
      })}
    </ol>
  );
}

/** The room that a column needs to show each value and each word of its heading whole. */
function columnWidth(fields: Field[]): number {
  const shown = ({ text, choices, unit }: Field) =>
    choices.find(([choice]) => choice === text)?.[1] ?? (text || `00 ${unit}`);
  const frame = fields[0]?.choices.length ? 32 : 14;
  const words = fields[0]?.label.split(" ") ?? [];
  return Math.max(widthOf(fields.map(shown)) + frame, widthOf(words, 11.5) + 4);
}

function EntryTable({ list }: { list: Field }) {
  const { edit } = useEditing();
  const [inUse, notesOf] = [useInUse(), useNotesOf()];
  const [open, setOpen] = useState<string>();
  const { element, size } = useSize<HTMLDivElement>({ x: 580, y: 0 });
  const rows = list.parts.map((entry) => ({
    entry,
    cells: new Map(valuesIn(entry.parts).map((f) => [f.path.slice(entry.path.length + 1), f])),
  }));
  const fieldsOf = (key: string) => rows.flatMap(({ cells }) => cells.get(key) ?? []);
  // The columns stay as they are while one is typed in, or its field would move. A value that has
  // no room in a column stands under its row.
  const keys = useRef<string[]>([]);
  const isTyping = element.current?.querySelector("input:focus, select:focus");
  if (!isTyping && !rows.some(({ entry }) => entry.path === open)) {
    let room = size.x - actionsWidth;
    keys.current = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))]
      .filter(
        (key) =>
          key === "spacing" || fieldsOf(key).some((f) => inUse(f) || (f.required && key === f.key)),
      )
      .filter((key) => (room -= columnWidth(fieldsOf(key))) >= 0);
  }
  const columns = keys.current.filter((key) => fieldsOf(key).length > 0);

  return (
    <div ref={element}>
      <table class="entries" aria-label={list.label}>
        <thead>
          <tr>
            {columns.map((key) => (
              <th key={key} scope="col" style={{ width: `${columnWidth(fieldsOf(key))}px` }}>
                {fieldsOf(key)[0]?.label}
              </th>
            ))}
            <td class="actions" />
          </tr>
        </thead>
        {rows.map(({ entry, cells }) => {
          const name = nameOf(list, entry);
          const isOpen = entry.path === open;
          const below = [...cells]
            .filter(([key, field]) => !columns.includes(key) && (isOpen || inUse(field)))
            .map(([, field]) => field);
          const lists = listsIn(entry.parts);
          const remove = () => {
            setOpen(undefined);
            edit([{ action: "remove", path: entry.path }]);
          };
          return (
            <tbody key={entry.path} data-phase={partOf(entry, "phase")?.text}>
              <tr>
                {columns.map((key) => {
                  const field = cells.get(key);
                  return (
                    <td key={key}>
                      {field && (
                        <Input
                          field={field}
                          name={`${name} ${field.label}`}
                          messages={entry.path}
                        />
                      )}
                    </td>
                  );
                })}
                <td class="actions">
                  <More
                    name={name}
                    isOpen={isOpen}
                    toggle={() => setOpen(isOpen ? undefined : entry.path)}
                  />
                  <Sign name={say("remove", name)} act={remove}>
                    ×
                  </Sign>
                </td>
              </tr>
              <tr>
                <td class="below" colSpan={columns.length + 1}>
                  <Messages id={entry.path} notes={notesOf(entry, [...below, ...lists])} />
                  {below.length + lists.length > 0 && (
                    <div class="opened">
                      <Labelled fields={below} owner={name} />
                      <Lists lists={lists} />
                    </div>
                  )}
                </td>
              </tr>
            </tbody>
          );
        })}
      </table>
    </div>
  );
}

/** The fields that name the conductor or the cable of each phase. */
export function phaseNames(list: Field): Field[] {
  return list.parts
    .filter((entry) => /^[ABC]$/i.test(partOf(entry, "phase")?.text ?? "A"))
    .flatMap((entry) => partOf(entry, "conductor") ?? partOf(entry, "type") ?? []);
}

/** One field for a planner's commonest change. */
function AllPhases({ list }: { list: Field }) {
  const fields = phaseNames(list);
  const [first] = fields;
  if (!first || fields.length < 2) return null;
  const text = fields.every((each) => each.text === first.text) ? first.text : "";
  return (
    <label class="all-phases">
      <span>{say("allPhases")}</span>
      <Input
        field={{ ...first, path: `all.${list.key}`, text }}
        paths={fields.map(({ path }) => path)}
        name={say("allPhases")}
        messages={list.path}
      />
    </label>
  );
}

export function Lists({ lists }: { lists: Field[] }) {
  const { notes } = useEditing();
  return (
    <>
      {lists
        .filter((list) => list.kind === "list" && (list.parts.length > 0 || list.required))
        .map((list) => (
          <section key={list.path}>
            <header>
              <h2>{list.label}</h2>
              <AddButton list={list} />
            </header>
            <AllPhases list={list} />
            {list.key === "layers" ? <Layers list={list} /> : <EntryTable list={list} />}
            <Messages id={list.path} notes={notes.filter(({ path }) => path === list.path)} />
          </section>
        ))}
    </>
  );
}
