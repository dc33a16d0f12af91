// A list of cases in a grid, over its results; or the results of a study file.
import { BuiltInOptions, Button, FileOptions, SheetChoice } from "./controls";
import { Blocks, Remarks, Table, useDocument } from "./document";
import { Lane, useAnswer } from "./engine";
import { newList } from "./new_files";
import { Current } from "./notes";
import type { Block, Pair } from "./protocol";
import { inView, lineOfRows, runOf } from "./runs";
import { type Session, useSession } from "./session";
import { SheetGrid } from "./sheets";
import { isEdited, reverted, type TableChoice, withEdits, withFile } from "./state";
import { FileText } from "./text_editor";
import { say } from "./words";

const lanes = { results: new Lane(), sheet: new Lane() };

/** For a narrow column: each row of its table under its first cell. */
function asFacts({ columns: [first, ...others], ...block }: Block): Block {
  const rows = (first?.cells ?? []).map((name, row): Pair => [
    name,
    others
      .map(({ cells }) => cells[row])
      .filter(Boolean)
      .join(" · "),
  ]);
  return { ...block, facts: [...block.facts, ...rows], columns: [] };
}

/** Of many columns of inputs, only those that best tell the rows apart stand before the values. */
function withValuesInView(block: Block, circuit = ""): Block {
  const { columns } = block;
  const end = columns.findIndex(({ heading, unit }) => heading === circuit || unit.endsWith("/km"));
  const inputs = columns.slice(0, Math.max(end, 0));
  const isProse = ({ cells }: Block["columns"][0]) => cells.some((cell) => cell.length > 24);
  const variety = (column: Block["columns"][0]) =>
    isProse(column) ? 0 : new Set(column.cells).size;
  const best = inputs
    .slice(1)
    .sort((a, b) => variety(b) - variety(a))
    .slice(0, 3);
  const later = inputs.slice(1).filter((column) => !best.includes(column));
  return { ...block, columns: [...columns.filter((column) => !later.includes(column)), ...later] };
}

export function TableView() {
  const session = useSession();
  const { desk, files, table, catalog, change } = session;
  const file = files.find(({ name }) => name === table.source);
  const isList = file?.role === "list";
  const shown = useDocument(lanes.results, runOf(session, "table", { FILE: [inView.table] }));
  const sheet = useAnswer(
    lanes.sheet,
    "sheet",
    isList ? { file: file.name, tab: table.tab ?? "", isList } : undefined,
  );
  const choose = (chosen: TableChoice) => change((now) => ({ ...now, table: chosen }));
  // Once it is edited, the sheet in view is the one that is read, whatever becomes of its headers.
  const tab = sheet.value && sheet.value.tabs.length > 1 ? sheet.value.tab : table.tab;
  const edit: Session["edit"] = (edits, gesture) =>
    change(
      (now) =>
        withFile({ ...now, table: { ...table, tab } }, table.source, (own) =>
          withEdits(own, edits),
        ),
      gesture,
    );
  const start = async () => {
    const list = await newList(files);
    change((now) => ({ ...now, files: [...now.files, list], table: { source: list.name } }));
  };
  const picksLines = sheet.value?.picksLines;

  const { source } = desk.line;
  const lineName =
    catalog.builtIn.find(({ name, kind }) => name === source && kind === "geometry")?.title ??
    source;
  const ofLine = isEdited(desk.line) ? say("editedLine", lineName) : lineName;
  // The first table is the results. What it assumes stands beside it, with the rest.
  const results = shown.blocks.find(({ columns }) => columns.length > 0);
  const rest = shown.blocks.map((block) =>
    block === results ? { ...block, title: say("conditions"), columns: [] } : asFacts(block),
  );
  return (
    <main class="table">
      <div class="column stack">
        <div class="source">
          <label>
            <span>{say("cases")}</span>
            <select
              value={table.source}
              onChange={(event) => choose({ source: event.currentTarget.value })}
            >
              <FileOptions roles={["list", "study", "line", "circuit"]} />
              <BuiltInOptions kind="study" />
            </select>
          </label>
          {sheet.question?.file === table.source && (
            <SheetChoice {...sheet.value} set={(name) => choose({ ...table, tab: name })} />
          )}
          {isList && (
            <label>
              <span>{say("lineOfRows")}</span>
              <select
                value={table.line ?? (picksLines ? "" : lineOfRows(table))}
                onChange={(event) =>
                  choose({ ...table, line: event.currentTarget.value || undefined })
                }
              >
                <option value={inView.line}>{`${say("ofView", say("line"))}: ${ofLine}`}</option>
                {picksLines && <option value="">{say("ownLines")}</option>}
                <BuiltInOptions kind="geometry" />
              </select>
            </label>
          )}
          <Button
            idle={!file || !isEdited(file)}
            act={() => change((now) => reverted(now, [table.source]))}
          >
            {say("revert")}
          </Button>
          <Button act={() => void start()}>{say("newList")}</Button>
        </div>
        {isList && <SheetGrid file={file.name} sheet={sheet} notes={shown.notes} edit={edit} />}
        {file?.role === "study" && (
          <FileText file={file.name} label={say("inputText")} notes={shown.notes} />
        )}
        <Current fresh={shown.fresh}>
          {results ? (
            <Table block={withValuesInView(results, catalog.lineWords.paths["wire.circuit"])} />
          ) : (
            <Remarks shown={shown} />
          )}
        </Current>
      </div>
      <div class="column document" id="assumptions">
        <Current fresh={shown.fresh}>
          {results && <Remarks shown={shown} folded={shown.notes.length > 3} />}
          <Blocks blocks={rest} />
        </Current>
      </div>
    </main>
  );
}
