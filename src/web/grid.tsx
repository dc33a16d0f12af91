// Cells that are edited as in a spreadsheet. One input lies over the active cell, and only the rows
// in view are drawn.
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

import { Button } from "./controls";
import { useSize, widthOf } from "./measures";
import type { Note } from "./protocol";
import { useSession } from "./session";
import { newGesture } from "./state";
import { tabbedCells, tabbedText } from "./tabbed";
import { useTerms } from "./terms";
import { say } from "./words";

// In pixels, as in grid.css.
const rowHeight = 24;
const numberWidth = 44;

export interface Cell {
  row: number;
  column: number;
}

export type GridEdit =
  | (Cell & { action: "cells"; cells: string[][] })
  | { action: "insert" | "delete"; row: number; count: number };

interface GridProps {
  name: string;
  rows: string[][];
  /** With the rows that are not shown. */
  count?: number;
  /** Whether the rows answer the latest edit. */
  fresh: boolean;
  /** Of fixed columns. Otherwise they have letters, and the headers stand in `headerRow`. */
  headings?: string[];
  headerRow?: number;
  notes: Note[];
  cellOf: (note: Note) => Cell | undefined;
  edit: (edits: GridEdit[], gesture?: string) => void;
}

const moves: Partial<Record<string, [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-10, 0],
  PageDown: [10, 0],
};

const range = (from: number, to: number) =>
  Array.from({ length: Math.max(to - from, 0) }, (_, k) => from + k);
const clamp = (value: number, count: number) => Math.min(Math.max(value, 0), count - 1);
const sum = (values: number[]) => values.reduce((all, each) => all + each, 0);

function lettersOf(column: number): string {
  return (
    (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") +
    String.fromCharCode(65 + (column % 26))
  );
}

export function Grid({
  name,
  rows,
  count = rows.length,
  fresh,
  headings,
  headerRow = 0,
  notes,
  cellOf,
  edit: editRows,
}: GridProps) {
  const { gesture, sought, seek, notify } = useSession();
  const terms = useTerms();
  const { element: frame, size } = useSize<HTMLDivElement>({ x: 600, y: 600 });
  const input = useRef<HTMLInputElement>(null);
  /** Whether ← and → move the caret. After typing over a cell, they move on, as in a spreadsheet. */
  const isWithin = useRef(false);
  const [top, setTop] = useState(0);
  const [active, setActive] = useState<Cell>({ row: headerRow, column: 0 });
  /** The other corner of the selection. */
  const [corner, setCorner] = useState<Cell | "all">();
  const [typed, setTyped] = useState<{ gesture: string; text: string; before: string }>();
  const typing = typed?.gesture === gesture ? typed : undefined;
  /** What has been put in since the rows were read, until the engine has read them again. */
  const pending = useRef(new Map<string, string>());
  /** Until then, rows that have come or gone leave the others in the wrong places to be clicked. */
  const hasShifted = useRef(false);
  if (fresh) {
    pending.current.clear();
    hasShifted.current = false;
  }
  const edit: GridProps["edit"] = (edits, step) => {
    hasShifted.current ||= edits.some(({ action }) => action !== "cells");
    editRows(edits, step);
  };
  const textAt = (row: number, column: number) =>
    pending.current.get(`${row},${column}`) ?? rows[row]?.[column] ?? "";

  const widths = useMemo(() => {
    const used = rows.reduce((most, row) => Math.max(most, row.length), 0);
    // A title above the header may be long, and runs on into its neighbours.
    const sample = rows.slice(Math.max(headerRow - 1, 0), headerRow + 200);
    return range(0, headings?.length ?? Math.max(used + 1, 6)).map((column) => {
      const texts = [headings?.[column] ?? "", ...sample.map((row) => row[column] ?? "")];
      return Math.min(Math.max(widthOf(texts) + 20, 56), 320);
    });
  }, [rows, headings?.join(), headerRow]);
  // Rows that are not shown lie below the last one, so nothing can be added there.
  const height = rows.length < count ? rows.length : Math.max(rows.length, active.row + 1) + 3;
  const other = corner === "all" ? active : (corner ?? active);
  const chosen =
    corner === "all"
      ? { rows: range(0, rows.length), columns: range(0, widths.length) }
      : {
          rows: range(Math.min(active.row, other.row), Math.max(active.row, other.row) + 1),
          columns: range(
            Math.min(active.column, other.column),
            Math.max(active.column, other.column) + 1,
          ),
        };
  const start = { row: chosen.rows[0] ?? 0, column: chosen.columns[0] ?? 0 };
  const isChosen = (row: number, column: number) =>
    corner !== undefined &&
    row >= start.row &&
    row < start.row + chosen.rows.length &&
    chosen.columns.includes(column);
  const left = numberWidth + sum(widths.slice(0, active.column));

  const go = (to: Cell, extend = false) => {
    isWithin.current = false;
    setTyped(undefined);
    setCorner(extend ? other : undefined);
    setActive({ row: clamp(to.row, height), column: clamp(to.column, widths.length) });
    input.current?.focus({ preventScroll: true });
  };
  useLayoutEffect(() => {
    if (document.activeElement === input.current)
      input.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [active]);
  const shown = typing?.text ?? textAt(active.row, active.column);
  useLayoutEffect(() => {
    if (!typing && document.activeElement === input.current) input.current?.select();
  }, [active, shown, typing]);
  useLayoutEffect(() => {
    const cell = sought && cellOf(sought);
    if (!cell) return;
    go(cell);
    seek(undefined);
  }, [sought]);

  const put = (at: Cell, cells: string[][], step?: string) => {
    cells.forEach((row, i) =>
      row.forEach((text, j) => pending.current.set(`${at.row + i},${at.column + j}`, text)),
    );
    edit([{ action: "cells", ...at, cells }], step);
  };
  const everything: GridEdit = { action: "delete", row: 0, count };
  const clear = () => {
    if (corner === "all") edit([everything]);
    else
      put(
        start,
        chosen.rows.map(() => chosen.columns.map(() => "")),
      );
  };
  const copy = (event: ClipboardEvent) => {
    if (corner === undefined) return;
    event.preventDefault();
    const cells = chosen.rows.map((row) => chosen.columns.map((column) => textAt(row, column)));
    event.clipboardData?.setData("text/plain", tabbedText(cells));
    if (event.type === "cut") clear();
  };
  const paste = (event: ClipboardEvent) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (typing && !/[\t\n]/.test(text)) return;
    event.preventDefault();
    let cells = tabbedCells(text);
    const [only] = cells.length === 1 && cells[0]?.length === 1 ? cells[0] : [];
    if (only !== undefined && corner !== "all")
      cells = chosen.rows.map(() => chosen.columns.map(() => only));
    const isBeyond = (row: string[]) => row.slice(widths.length - start.column).some(Boolean);
    if (text === "") return;
    if (headings && cells.some(isBeyond)) {
      notify("paste", { title: say("pasteTooWide") });
      return;
    }
    notify("paste");
    if (corner === "all") edit([everything, { action: "cells", ...start, cells }]);
    else put(start, cells);
    go(start);
    setCorner({
      row: start.row + cells.length - 1,
      column: start.column + (cells[0]?.length ?? 1) - 1,
    });
  };
  const startTyping = (text: string) => {
    const step = typing?.gesture ?? newGesture();
    setTyped({ gesture: step, text, before: typing?.before ?? shown });
    setCorner(undefined);
    put(active, [[text]], step);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const { key, shiftKey, ctrlKey, metaKey, isComposing } = event;
    const back = shiftKey ? -1 : 1;
    const [down, across] = moves[key] ?? { Enter: [back, 0], Tab: [0, back] }[key] ?? [];
    if (isComposing) return;
    if (down !== undefined && across !== undefined) {
      const far = ctrlKey || metaKey ? rows.length + widths.length : 1;
      const to = { row: active.row + down * far, column: active.column + across * far };
      if (far > 1) to.row = Math.min(to.row, Math.max(rows.length - 1, active.row));
      // Tab leaves the grid at the end of a row.
      if (
        key === "Tab"
          ? to.column !== clamp(to.column, widths.length)
          : across !== 0 && isWithin.current
      )
        return;
      go(to, shiftKey && key in moves);
    } else if (key === "F2") {
      isWithin.current = true;
      input.current?.setSelectionRange(shown.length, shown.length);
    } else if (key === "Escape") {
      if (typing) put(active, [[typing.before]], typing.gesture);
      go(active);
    } else if ((key === "Delete" || key === "Backspace") && corner !== undefined) {
      clear();
    } else if ((ctrlKey || metaKey) && event.code === "KeyA" && !typing) {
      setCorner("all");
    } else {
      return;
    }
    event.preventDefault();
  };

  const marks = new Map<string, Note>();
  for (const note of notes.toSorted((a, b) => Number(a.isError) - Number(b.isError))) {
    const cell = cellOf(note);
    if (cell) marks.set(`${cell.row},${cell.column}`, note);
  }
  const first = Math.min(Math.max(Math.floor(top / rowHeight) - 4, 0), height);
  const end = Math.min(first + Math.ceil(size.y / rowHeight) + 8, height);
  // Once the header has scrolled away, the letters give way to it.
  const headingOf = (column: number) =>
    headings?.[column] ??
    (top > (headerRow - 0.5) * rowHeight ? rows[headerRow - 1]?.[column] : undefined) ??
    lettersOf(column);
  const ofRows = (action: "insert" | "delete") => () => {
    edit([
      corner === "all" && action === "delete"
        ? everything
        : { action, row: start.row, count: chosen.rows.length },
    ]);
    setCorner(undefined);
  };
  const point =
    (cell: Cell, wholeRow = false) =>
    (event: MouseEvent) => {
      event.preventDefault();
      if (event.button !== 0) return;
      go(cell, event.shiftKey);
      if (wholeRow)
        setCorner({ row: event.shiftKey ? other.row : cell.row, column: widths.length - 1 });
    };

  return (
    <div class="grid" aria-busy={!fresh}>
      <div
        class="cells"
        ref={frame}
        tabIndex={-1}
        onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
      >
        <table
          inert={hasShifted.current}
          aria-label={name}
          style={{ width: `${numberWidth + sum(widths)}px` }}
        >
          <thead>
            <tr>
              <td
                title={say("selectAll")}
                onMouseDown={(event) => {
                  point(active)(event);
                  setCorner("all");
                }}
              />
              {widths.map((width, column) => (
                <th key={column} scope="col" style={{ width: `${width}px` }}>
                  {headingOf(column)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            <tr style={{ height: `${first * rowHeight}px` }} />
            {range(first, end).map((row) => (
              <tr
                key={row}
                data-row={row + 1}
                class={
                  row + 1 === headerRow ? "headers" : row + 1 < headerRow ? "title" : undefined
                }
              >
                <th scope="row" onMouseDown={point({ row, column: 0 }, true)}>
                  {row + 1}
                </th>
                {widths.map((_, column) => {
                  const note = marks.get(`${row},${column}`);
                  return (
                    <td
                      key={column}
                      class={note && (note.isError ? "faulty" : "doubted")}
                      title={note && terms.text(note)}
                      aria-selected={isChosen(row, column)}
                      onMouseDown={point({ row, column })}
                      onMouseEnter={({ buttons }) =>
                        buttons === 1 &&
                        document.activeElement === input.current &&
                        setCorner({ row, column })
                      }
                    >
                      {textAt(row, column)}
                    </td>
                  );
                })}
              </tr>
            ))}
            <tr style={{ height: `${(height - end) * rowHeight}px` }} />
          </tbody>
        </table>
        <input
          ref={input}
          type="text"
          spellcheck={false}
          autocomplete="off"
          aria-label={`${name} ${headings?.[active.column] ?? lettersOf(active.column)}${active.row + 1}`}
          aria-invalid={marks.get(`${active.row},${active.column}`)?.isError}
          style={{
            left: `${left}px`,
            top: `${(active.row + 1) * rowHeight}px`,
            width: `${(widths[active.column] ?? 0) + 1}px`,
          }}
          value={shown}
          onFocus={({ currentTarget }) => currentTarget.select()}
          onBlur={() => setTyped(undefined)}
          onInput={({ currentTarget }) => startTyping(currentTarget.value)}
          onMouseDown={() => (isWithin.current = true)}
          onKeyDown={onKeyDown}
          onPaste={paste}
          onCopy={copy}
          onCut={copy}
        />
      </div>
      <p class="tools">
        <Button quiet act={ofRows("insert")}>
          {say("insertRow")}
        </Button>
        <Button quiet act={ofRows("delete")}>
          {say("deleteRow")}
        </Button>
        <span class="hint">
          {rows.length < count ? say("firstRows", rows.length, count) : say("pasteHint")}
        </span>
      </p>
    </div>
  );
}
