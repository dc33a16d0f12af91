// The two things that a grid edits: a sheet of a file, and a list within a feeder's file.
import { useRef } from "preact/hooks";

import { type Asked } from "./engine";
import { withoutFolder } from "./examples";
import { Grid, type GridEdit } from "./grid";
import { withUnit } from "./input";
import { cellOf, errorsOf, Notes } from "./notes";
import type { Edit, FeederList, Field, Note, SheetPlace } from "./protocol";
import type { Session } from "./session";
import { say } from "./words";

/** A file is found by its name alone, and its first sheet goes without a name. */
export function isInSheet(note: Note, { file, tab }: Omit<SheetPlace, "headerRow">): boolean {
  const bare = (name: string) => name.replace(/.*[/\\]/, "").toLowerCase();
  const cell = cellOf(note);
  return cell !== undefined && bare(cell.name) === bare(file) && bare(cell.tab) === bare(tab);
}

interface SheetProps {
  file: string;
  sheet: Asked<"sheet">;
  headerRow?: number;
  notes: Note[];
  edit: Session["edit"];
}

export function SheetGrid({ file, sheet, headerRow, notes, edit }: SheetProps) {
  const { value, question, fresh } = sheet;
  // The cells of another sheet must not take edits for this one.
  if (!value || question?.file !== file) {
    return <div aria-busy={!fresh}>{fresh && <Notes notes={errorsOf(sheet)} />}</div>;
  }
  const isOwn = (note: Note) =>
    [value.tab, ...(value.tab === value.tabs[0] ? [""] : [])].some((tab) =>
      isInSheet(note, { file, tab }),
    );
  return (
    <>
      {value.hasFormulas && <p class="notes warning">{say("hasFormulas")}</p>}
      <Grid
        key={`${file}#${value.tab}`}
        name={value.tab || withoutFolder(file)}
        rows={value.rows}
        count={value.count}
        fresh={fresh}
        headerRow={headerRow ?? value.headerRow}
        notes={notes}
        cellOf={(note) => (isOwn(note) ? cellOf(note) : undefined)}
        edit={(edits, gesture) =>
          edit(
            edits.map((each) => ({ ...each, path: value.tab })),
            gesture,
          )
        }
      />
    </>
  );
}

/** The entry that a note is about, if the feeder's file holds it: its row, and the rest of the path. */
export function entryOf(note: Note, { key }: FeederList) {
  const [, list, number, rest = ""] = /^(\w+)\[(\d+)\]\.?(.*)$/.exec(note.path) ?? [];
  return list === key && !cellOf(note) ? { row: Number(number) - 1, rest } : undefined;
}

function valueOf(text: string, { choices, unit }: Field): string {
  return choices.find(([, label]) => label === text.trim())?.[0] ?? withUnit(text, unit);
}

interface ListProps {
  list: FeederList;
  fresh: boolean;
  notes: Note[];
  edit: Session["edit"];
}

export function ListGrid({ list, fresh, notes, edit }: ListProps) {
  // The columns that were needed or in use at first come first, and then keep their places.
  const turnOf = ({ required }: Field, k: number) =>
    required ? 0 : list.rows.some((row) => row[k]) ? 1 : 2;
  const turns = useRef(list.columns.map(turnOf));
  const order = list.columns
    .map((_, k) => k)
    .sort((a, b) => (turns.current[a] ?? 1) - (turns.current[b] ?? 1));
  const columns = order.flatMap((k) => list.columns[k] ?? []);
  const shown = (text = "", field?: Field) =>
    field?.choices.find(([choice]) => choice === text)?.[1] ?? text;

  const editsOf = (change: GridEdit): Edit[] => {
    if (change.action !== "cells") return [{ ...change, path: list.key }];
    return change.cells.flatMap((cells, i) =>
      cells.flatMap((text, j): Edit[] => {
        const field = columns[change.column + j];
        const path = `${list.key}[${change.row + i + 1}].${field?.key ?? ""}`;
        return field && (field.kind !== "unknown" || text === "")
          ? [{ action: "set", path, row: change.row + i, value: valueOf(text, field) }]
          : [];
      }),
    );
  };
  return (
    <Grid
      name={list.label}
      rows={list.rows.map((row) => order.map((k) => shown(row[k], list.columns[k])))}
      fresh={fresh}
      headings={columns.map(({ label, unit }) => (unit ? `${label} (${unit})` : label))}
      notes={notes}
      cellOf={(note) => {
        const entry = entryOf(note, list);
        const column = columns.findIndex(({ key }) => key === entry?.rest);
        return entry && { row: entry.row, column: Math.max(column, 0) };
      }}
      edit={(edits, gesture) => edit(edits.flatMap(editsOf), gesture)}
    />
  );
}
