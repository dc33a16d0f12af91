// Cells as a spreadsheet puts them on the clipboard: with tabs between, and in quotes if need be.

export function tabbedText(rows: string[][]): string {
  const written = (cell: string) =>
    /["\t\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return rows.map((row) => `${row.map(written).join("\t")}\n`).join("");
}

/** A quote that does not enclose its whole cell is part of the text, as in 1/2". */
export function tabbedCells(text: string): string[][] {
  const cell = /(?:"((?:[^"]|"")*)"|([^\t\n]*))([\t\n])/gy;
  const rows: string[][] = [[]];
  for (const [, quoted, plain = "", end] of text
    .replace(/\r\n?/g, "\n")
    .replace(/\n?$/, "\n")
    .matchAll(cell)) {
    rows.at(-1)?.push(quoted?.replaceAll('""', '"') ?? plain);
    if (end === "\n") rows.push([]);
  }
  return rows.slice(0, -1);
}
