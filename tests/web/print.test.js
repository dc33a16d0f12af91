import assert from "node:assert/strict";
import { test } from "node:test";

import { printedReport } from "./print.js";

/** Beside the names of the program, of its geometries and of its earth model. */
async function assertOnlyNames(report, further) {
  const names = [/^(lineconst|Carson)$/, /^(kepco|cable)-/, ...further];
  const words = await report.latinWords();
  assert.ok(words.includes("lineconst"));
  assert.deepEqual(
    words.filter((word) => !names.some((name) => name.test(word))),
    [],
  );
}

for (const language of ["ko", "en"]) {
  test(`an office's table and warnings fit on four sheets, in ${language}`, async (t) => {
    const report = await printedReport(t, "office.csv", "--lang", language, "--no-plots");
    assert.ok(await report.fitsAcross());
    await report.cutAt("h2.part");
    const pages = await report.pageCount();
    assert.ok(pages <= 4, `${pages} pages`);
  });
}

test("an office's report in Korean has no English but names", async (t) => {
  const report = await printedReport(t, "office.csv", "--lang", "ko");
  await assertOnlyNames(report, [
    /^(table|example)$/, // The command, and a built-in cable.
    /\.(csv|toml)$/,
    /^(earth\..*|phase|grounded|false|wideband)$/, // What a warning advises to write in a file.
    /^(Pollaczek|Kron)$/,
  ]);
});

test("a substation's report fits on eight sheets, and has no English but names", async (t) => {
  const report = await printedReport(t, "substation.toml", "--lang", "ko");
  assert.ok(await report.fitsAcross());
  const pages = await report.pageCount();
  assert.ok(pages >= 6 && pages <= 8, `${pages} pages`); // The source, four feeders, the basis.
  await assertOnlyNames(report, [/^YNynd$/]); // A winding.
});
