import assert from "node:assert/strict";
import { readFileSync, writeFileSync, statSync } from "node:fs";
import { test } from "node:test";

import { assertNear, pagePath, pageTest, projectPath } from "./browser.js";

/** A row of KEPRI's table. The pole's fit to it, in %/km, is in docs/validation.md. */
function published(phase, neutral) {
  const rows = readFileSync(projectPath("tests/data/kepco_table.csv"), "utf8").split("\n");
  const row = rows.find((each) => each.startsWith(`${phase},${neutral},200,`));
  return row.split(",").slice(3).map(Number);
}
const fit = 5e-4;

test("the page is under 5 MB, and its policy allows no address", () => {
  assert.ok(statSync(pagePath).size < 5e6);
  const [, policy] = /Content-Security-Policy" content="(.*?)"/.exec(
    readFileSync(pagePath, "utf8"),
  );
  assert.match(policy, /^default-src 'none';/);
  const sources = policy.split("; ").flatMap((rule) => rule.split(" ").slice(1));
  for (const source of sources) {
    assert.match(source, /^('none'|'sha256-.*'|'wasm-unsafe-eval'|'unsafe-inline'|blob:|data:)$/);
  }
});

pageTest("the pole gives the published rows, and so does its file", async (user, page) => {
  await user.startFrom("tower-345kv");
  await user.startFrom("kepco-22.9kv");
  assertNear(await user.headline(), published(160, 95), fit);
  assert.match(await user.text("#assumptions"), /200 Ω·m.*20 °C.*KS HDCu 22.*100 MVA.*recovered/s);

  await user.field("wire[1].conductor").fill("KS ACSR 95");
  assert.match(await user.text("#results .warning"), /phases A and B differ/);
  await user.field("all.wire").fill("KS ACSR 95");
  assertNear(await user.headline(), published(95, 95), fit);
  await user.field("wire[4].conductor").fill("58");
  await page.getByRole("option", { name: /^KS ACSR 58 / }).click();
  const shown = await user.headline();
  assertNear(shown, published(95, 58), fit);

  const { name } = await user.download("Line file: toml");
  assertNear(shown, user.computed(name));
  const matrix = user.json("compute", name).results[0].phase.z_ohm_per_km;
  const entry = (await user.text(".matrix .diagonal")).split(" + j").map(Number);
  assertNear(entry, [matrix.re[0][0], matrix.im[0][0]]);
});

pageTest("a name stays text", async (user, page) => {
  const name = `<img src=x onerror="document.title='hit'">`;
  await user.field("name").fill(name);
  assert.equal(await user.text("#results h2"), name);
  await user.button("Pin this case").click();
  await user.field("wire[1].conductor").fill(name);
  assert.ok((await user.text(".messages")).includes(name));
  await user.field("wire[1].conductor").fill("KS ACSR 160");
  const report = (await user.download("Report: html")).bytes.toString();
  assert.ok(report.includes("&lt;img src=x") && !report.includes("<img"));
  await user.drop({ [`${name}.csv`]: `note,neutral\n"${name.replaceAll('"', '""')}",none\n` });
  assert.equal((await user.sheet())[0].note, name);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.title(), "lineconst");
});

pageTest("typing keeps its focus and its unit, and all else follows", async (user, page) => {
  const plot = await page.locator(".picture").getAttribute("src");
  const height = user.field("wire[4].height");
  await height.fill("35 ft");
  await height.blur();
  await user.settle();
  await height.selectText();
  await page.keyboard.type("30.5", { delay: 60 });
  assertNear(
    await user.headline(),
    user.computed("kepco-22.9kv", "--set", "wire.N.height=30.5 ft"),
  );
  assert.notEqual(await page.locator(".picture").getAttribute("src"), plot);
  await page.keyboard.press("Tab");
  assert.equal(await height.inputValue(), "30.5 ft");
  await page.keyboard.press("Control+z");
  await user.settle();
  assert.equal(await height.inputValue(), "35 ft");
});

pageTest(
  "an error shows at its field in Korean, with no number beside it",
  async (user, page) => {
    await user.field("wire[2].height").fill("13 kV");
    const field = page.locator("[aria-invalid=true]");
    assert.equal(await field.getAttribute("id"), "field:wire[2].height");
    const message = await user.text(`[id="${await field.getAttribute("aria-describedby")}"]`);
    assert.match(message, /“kV”: 길이의 단위가 아니다/);
    assert.equal(await page.locator(".values, .matrix, .picture").count(), 0);
    await field.fill("13.06 m");
    assertNear(await user.headline(), published(160, 95), fit);
    assert.match(await user.text("#assumptions"), /가공지선\s+KS HDCu 22/);
  },
  { locale: "ko-KR" },
);

pageTest("wires move by the pointer and by keys, and come and go", async (user, page) => {
  const centre = async (name) => {
    const { x, y, width, height } = await user
      .button(`Move ${name} with the arrow keys`)
      .boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const [b, n] = [await centre("Wires 2 (B)"), await centre("Wires 4 (N)")];
  assertNear([(b.x - n.x) / (n.y - b.y)], [0.49 / (13.06 - 11.54)], 0.01);
  await page.mouse.move(n.x, n.y);
  await page.mouse.down();
  await page.mouse.move(b.x, n.y, { steps: 4 });
  await page.mouse.up();
  await user.settle();
  assert.equal(await user.field("wire[4].x").inputValue(), "0.49 m");
  for (const key of ["ArrowUp", "ArrowUp", "Shift+ArrowUp"]) await page.keyboard.press(key);
  const moved = ["--set", "wire.N.x=0.49 m", "--set", "wire.N.height=11.66 m"];
  assertNear(await user.headline(), user.computed("kepco-22.9kv", ...moved));

  await user.button("Pin this case").click();
  await user.button("Remove Wires 5 (G)").click();
  assertNear(await user.headline(), user.computed("kepco-22.9kv", ...moved, "--ground", "none"));
  assert.equal(await user.text(".pin ul"), "Wires (G): removed");
  await user.button("Unpin").click();
  await user.button("Add to: Wires").click();
  assert.match(await user.text("#assumptions"), /2 x KS ACSR 95/);
});

pageTest("a cable is chosen by keys, and edited as text too", async (user, page) => {
  await user.startFrom("cable-trefoil");
  await user.field("laying[1].type").fill("CNCV 2");
  await page
    .getByRole("option", { name: /CNCV 200/ })
    .first()
    .waitFor();
  await user.settle();
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  const type = await user.field("laying[1].type").inputValue();
  assertNear(await user.headline(), user.computed("cable-trefoil", "--phase", type));

  await user.button("Line file").click();
  await user.settle();
  const text = page.locator("textarea");
  const sound = (await text.inputValue()).replace("both-ends", "single-point");
  await text.fill(`${sound}[[`);
  assert.match(await user.text("#results"), /not valid TOML/);
  await text.fill(sound);
  const changes = ["--phase", type, "--set", "bonding=single-point"];
  assertNear(await user.headline(), user.computed("cable-trefoil", ...changes));
  assert.match(await user.text("#results .warning"), /all earth-fault current returns/);
});

pageTest("a reload keeps the edits, the pin and the files", async (user, page) => {
  await user.drop({ "mine.toml": readFileSync(projectPath("geometries/kepco-22.9kv.toml")) });
  await user.headline();
  await user.button("Pin this case").click();
  await user.field("earth.resistivity").fill("300");
  await user.field("wire[1].x").fill("one");
  await page.reload();
  assert.equal(await user.field("wire[1].x").inputValue(), "one");
  await user.button("Undo").click();
  const now = user.computed("mine.toml", "--set", "earth.resistivity=300 ohm*m");
  assertNear(await user.headline(), now);
  assertNear(await user.headline(".pinned"), published(160, 95), fit);
  assert.match(await user.text(".pin"), /Earth resistivity: 200 ohm\*m → 300 ohm\*m/);
  assert.match(await user.text(".values.large tbody:last-child .change"), /\+1\.19 %/);

  // The pin holds the file as it was.
  await user.drop({ "mine.toml": readFileSync(projectPath("geometries/cable-flat.toml")) });
  assertNear(await user.headline(), user.computed("mine.toml"));
  assertNear(await user.headline(".pinned"), published(160, 95), fit);
});

pageTest(
  "it says so if the work cannot be stored",
  async (user) => assert.match(await user.text(".caution"), /a reload would lose it/),
  { before: `Storage.prototype.setItem = () => { throw new DOMException("full"); };` },
);

pageTest("a slow case shows no old number, and holds nothing up", async (user, page) => {
  const wires = Array.from(
    { length: 20 },
    (_, k) => `[[wire]]\nphase = "${"ABC"[k % 3]}"\nconductor = "KS ACSR 160"\nx = "${k} m"
      height = "20 m"\nbundle = { count = 100, spacing = "20 mm" }\n`,
  );
  await user.button("Line file").click();
  await user.settle();
  const text = page.locator("textarea");
  const pole = await text.inputValue();
  await text.fill(pole.slice(0, pole.indexOf("[[wire]]")) + wires.join(""));
  await page.locator(".values.large").waitFor({ state: "hidden" });
  await page.reload();
  await user.field("wire[20].x").fill("25 m");
  assert.equal(await page.locator("#results [aria-busy=true]").count(), 1);
  await user.button("Revert").click();
  assertNear(await user.headline(), published(160, 95), fit);
});

pageTest("wave models download, whatever rating and nodes are typed", async (user) => {
  await user.field("length").fill("9");
  const { name } = await user.download("Line file: toml");
  await user.export("opendss", { "--max-current": "400 A" });
  await user.export("atp-pi", { "--from-nodes": "BUS" });
  const file = async (target) => (await user.export(target)).bytes;
  assert.match((await file("spice-wideband")).toString(), /\.subckt/);
  assert.match((await file("atp-jmarti")).toString(), /BUS/);
  assert.match((await file("atpdraw-zy")).toString(), /^<ZY NumPhases="3"/);
  writeFileSync(`${user.folder}/fit.txt`, await file("ulm"));
  user.run("compare", name, "fit.txt", "--tolerance", "0.5 %");
  user.run("export", name, "--to", "emtp-zy", "-o", "own.mat");
  const mat = await file("emtp-zy");
  assert.equal(mat.length, readFileSync(`${user.folder}/own.mat`).length);
  assert.equal(mat.readDoubleLE(mat.length - 8), 9000);
});

pageTest("each download is the program's own file", async (user, page) => {
  await user.button("Download").click();
  await page.locator("#target").selectOption("atp-pi");
  await user.button("Export").click();
  assert.match(await user.text(".notice .error"), /needs the length/);
  await user.field("length").fill("2.4");
  await user.field("name").fill("가공 선로");
  const { name } = await user.download("Line file: toml");
  // The last digits may differ with the mathematical library.
  const rounded = (text) => text.replace(/\d\.\d{9,}(e[-+]\d+)?/g, (n) => Number(n).toFixed(7));
  for (const target of ["opendss", "atp-deck", "atp-pi", "atp-bergeron", "pandapower", "spice"]) {
    const { bytes } = await user.export(target);
    assert.equal(rounded(bytes.toString()), rounded(user.run("export", name, "--to", target)));
  }
  const table = (await user.download("Table: csv")).bytes.toString();
  assert.equal(rounded(table), rounded(`\uFEFF${user.run("table", name, "--format", "csv")}`));
  user.run("compute", name, "-o", "own.svg");
  const drawing = await user.download("Drawing: svg");
  assert.deepEqual(drawing.bytes, readFileSync(`${user.folder}/own.svg`));

  await user.view("Table of cases");
  await user.startFrom("kepco-22.9kv");
  const workbook = await user.download("Table: xlsx");
  assert.match(user.run("compare", "kepco-22.9kv", workbook.name), /14/);
});
