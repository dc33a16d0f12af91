import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";

import { assertNear, examples, pageTest, projectPath, read } from "./browser.js";

const pole = read("geometries/kepco-22.9kv.toml").toString();
const inCp949 = (input) => execFileSync("iconv", ["-f", "UTF-8", "-t", "CP949"], { input });
const percents = (row) => ["R1", "X1", "R0", "X0"].map((name) => Number(row[`${name} %/km`]));

const wire = "New WireData.w Rac=0.18 Runits=km GMRac=7.3 GMRunits=mm diam=18 radunits=mm\n";
const geometry = (name, gap, kind = "w") => `New LineGeometry.${name} nconds=3 nphases=3
  ~ cond=1 wire=${kind} x=0 h=12 units=m\n~ cond=2 wire=w x=${gap} h=12\n~ cond=3 wire=w x=${2 * gap} h=12\n`;

async function assertTableOf(user, ...words) {
  const rows = await user.sheet();
  const expected = user
    .json("table", ...words)
    .results.map(({ sequence: [values] }) =>
      [values.z1_pct_per_km, values.z0_pct_per_km].flatMap(Object.values),
    );
  assertNear(rows.flatMap(percents), expected.flat());
  return rows;
}

pageTest("a line file opens in any encoding, or says what is wrong", async (user) => {
  const named = (name) => pole.replace('"22.9 kV pole"', `"${name}"`).replaceAll("\n", "\r\n");
  await user.drop({ "전주.toml": inCp949(named("똠방 선로")) });
  assert.equal(await user.text("#results h2"), "똠방 선로");
  await user.drop({ "wide.toml": Buffer.from(`\uFEFF${named("넓은 선로")}`, "utf16le") });
  assert.equal(await user.text("#results h2"), "넓은 선로");
  assertNear(await user.headline(), user.computed("kepco-22.9kv"));

  await user.drop({ "broken.toml": 'name = "a"\nfrequency = 60 Hz\n' });
  assert.match(await user.text(".notice"), /broken\.toml:2 this is not valid TOML/);
  assert.equal(await user.text("#results h2"), "넓은 선로");

  await user.drop({ "slip.toml": pole.replace("[earth]", 'temprature = "75 degC"\n[earth]') });
  assert.match(await user.text(".messages"), /Did you mean "temperature"/);
  await user.button("Remove temprature = 75 degC").click();
  assertNear(await user.headline(), user.computed("kepco-22.9kv"));
});

pageTest("a library's conductors can be found, and go into the file", async (user, page) => {
  await user.drop({
    "own.toml": '[conductors."Our wire"]\ndiameter = "12 mm"\nmaterial = "copper"\n',
  });
  await user.drop({ "pole.toml": pole });
  await user.field("wire[4].conductor").fill("our w");
  await page.getByRole("option", { name: /^Our wire/ }).click();
  const expected = user.computed("kepco-22.9kv", "--library", "own.toml", "--neutral", "Our wire");
  assertNear(await user.headline(), expected);
  assertNear(user.computed((await user.download("Line file: toml")).name), expected, 1e-12);
});

pageTest("a deck offers each of its cases", async (user, page) => {
  await user.drop({
    "feeders.dat": user.run("export", "kepco-22.9kv", "--study", "--to", "atp-deck"),
  });
  assertNear(await user.headline(), user.computed("feeders.dat", "--case", "1"));
  assert.equal(await page.locator(".cases option").count(), 14);
  await page.locator(".cases select").selectOption("5");
  assertNear(await user.headline(), user.computed("feeders.dat", "--case", "6"));
});

pageTest("a script finds the files that it names, even if they come later", async (user, page) => {
  await user.drop({
    "master.dss": `Redirect wires.dss\n${geometry("near", 1)}${geometry("far", 3)}`,
  });
  assert.match(await user.text("#results"), /there is no file "wires.dss".*drop it on this page/s);
  await user.drop({ "wires.dss": wire });
  await page.locator(".cases select").selectOption("1");
  assertNear(await user.headline(), user.computed("master.dss", "--geometry", "far"));
});

pageTest("a list changes the edited line, and a study its own", async (user) => {
  await user.button("Remove Wires 5 (G)").click();
  const line = ["--line", "kepco-22.9kv", "--ground", "none"];
  await user.drop({ "목록.csv": inCp949("선로명;전력선;중성선\n가선;ACSR 95;ACSR 58\n") });
  assert.equal((await assertTableOf(user, "목록.csv", ...line))[0].name, "가선");
  assert.match(await user.text("#assumptions"), /Ground wire\s+none/);
  await user.drop({ "cases.xlsx": read("tests/data/kepco_cases.xlsx") });
  await assertTableOf(user, "cases.xlsx", ...line);

  await user.drop({ "bad.csv": "phase\nACSR 95\nACSR 96\n" });
  assert.match(await user.text("main .error"), /bad\.csv.*ACSR 96/);

  const study = (points) => `line = "pole.toml"\n[axes]
    earth.resistivity = { from = "10 ohm*m", to = "1000 ohm*m", points = ${points} }\n`;
  await user.drop({ "study.toml": study(3), "pole.toml": pole });
  await assertTableOf(user, "study.toml");
  await user.drop({ "study.toml": study(1001) });
  assert.match(await user.text("main"), /The first 1000 rows/);
  assert.equal(
    (await user.download("Table: csv")).bytes.toString().trim().split("\n").length,
    1002,
  );
});

pageTest(
  "a feeder, picked with its sheets, gives faults, losses and a report",
  async (user, page) => {
    const paths = ["loads.csv", "feeder.toml", "sections.csv"].map((name) =>
      projectPath(`docs/examples/${name}`),
    );
    const [picker] = await Promise.all([
      page.waitForEvent("filechooser"),
      user.button("Open files…").click(),
    ]);
    await picker.setFiles(paths);
    await user.button("feeder.toml").waitFor();
    await page.reload();
    await user.button("Fault currents").click();
    const { nodes } = user.json("fault", paths[1]);
    assert.ok((await user.text(".document")).includes(nodes.at(-1).name));
    await user.button("Losses and voltages").click();
    const loss = user.json("losses", paths[1]).total_loss_kw;
    assert.ok((await user.text(".document .facts")).includes(`${loss.toPrecision(6)} kW`));
    const saved = JSON.parse((await user.download("Fault currents: json")).bytes);
    assertNear([saved.nodes[1].three_phase_a], [nodes[1].three_phase_a], 1e-6);
  },
);

pageTest("an open file keeps its edits in the table, and on the way back", async (user) => {
  await user.drop({ "pole.toml": pole });
  await user.field("wire[4].height").fill("9 m");
  const edited = await user.headline();
  await user.button("Table of cases").click();
  await user.startFrom("pole.toml");
  assertNear(percents((await user.sheet())[0]), edited);
  await user.button("pole.toml").click();
  assertNear(await user.headline(), edited);
});

pageTest("a list with one bad cell gives the other rows, and marks the cell", async (user) => {
  await user.drop({ "list.csv": "name,phase\na,ACSR 95\nb,ACSR 96\nc,ACSR 58\n" });
  assert.deepEqual(
    (await user.sheet()).map(({ name }) => name),
    ["a", "c"],
  );
  assert.match(await user.text(".notes.error"), /list\.csv:B3.*"ACSR 96"/s);
  assert.equal(await user.cell(3, 1).getAttribute("class"), "faulty");
  const { bytes } = await user.download("Table: csv");
  assert.equal(bytes.toString().trim().split("\n").length, 3);
  assert.match(await user.text(".notice"), /left out/);
});

pageTest("a bad case of a script or a deck leaves the others to pick", async (user, page) => {
  await user.drop({ "some.dss": wire + geometry("bad", 1, "lost") + geometry("good", 2) });
  assert.match(await user.text("#results .error"), /lost/);
  await page.locator(".cases select").selectOption("1");
  assertNear(await user.headline(), user.computed("some.dss", "--geometry", "good"));

  const deck = user.run("export", "kepco-22.9kv", "--study", "--to", "atp-deck");
  await user.drop({ "some.dat": deck.replace("13.06", "13.x6") });
  assert.match(await user.text("#results .error"), /13\.x6/);
  await page.locator(".cases select").selectOption("2");
  assertNear(await user.headline(), user.computed("some.dat", "--case", "3"));
  await user.view("Table of cases");
  await user.startFrom("some.dat");
  assert.equal((await user.sheet()).length, 13);
});

pageTest(
  "a script's lines, a second sheet and a wire library each have a control",
  async (user, page) => {
    const lines = `New Line.wet bus1=a bus2=b geometry=g rho=30 length=1 units=km
    New Line.dry bus1=b bus2=c geometry=g rho=900 length=1 units=km\n`;
    await user.drop({ "lines.dss": wire + geometry("g", 1) + lines });
    await user.button("Lines").click();
    await user.settle();
    await page.locator(".cases select").selectOption("1");
    assertNear(await user.headline(), user.computed("lines.dss", "--geometry", "Line.dry"));

    await user.drop({ "alone.dss": geometry("g", 3), "wires.dss": wire });
    assertNear(await user.headline(), user.computed("alone.dss", "--library", "wires.dss"));

    await user.startFrom("kepco-22.9kv");
    await user.drop({ "two.xlsx": read("tests/data/two_sheets.xlsx") });
    assert.match(await user.text(".notes.warning"), /Pick the one that you mean under “Sheet”/);
    await page.locator(".source .short select").selectOption("South");
    await assertTableOf(user, "two.xlsx", "--sheet", "South", "--line", "kepco-22.9kv");
  },
);

pageTest("a feeder that lacks a sheet names it, and takes it later", async (user, page) => {
  for (const [given, missing] of [
    ["loads.csv", "sections.csv"],
    ["sections.csv", "loads.csv"],
  ]) {
    await user.drop(examples("feeder.toml", given));
    assert.match(
      await user.text("main.feeder .error"),
      new RegExp(`${missing} there is no such file.*drop it`, "s"),
    );
    await user.drop(examples(missing));
    assert.equal((await user.sheet())[0].Device, "CB");
    await user.button(`Remove ${given}`).click();
    await user.button(`Remove ${missing}`).click();
    assert.equal(await page.locator("main.feeder").count(), 1);
  }
});

pageTest("Excel's Unicode text is a list", async (user) => {
  const text =
    "\uFEFF선로명\t전력선\t중성선\r\n가선\tACSR 95\tACSR 58\r\n나선\tACSR 58\tACSR 58\r\n";
  await user.drop({ "목록.txt": Buffer.from(text, "utf16le") });
  assert.equal((await assertTableOf(user, "목록.txt", "--line", "kepco-22.9kv")).length, 2);
});

pageTest("an OpenDSS circuit opens as a feeder, and its copy is edited", async (user) => {
  await user.drop(examples("feeder.dss"));
  await user.view("Feeder");
  const currents = async () =>
    JSON.parse((await user.download("Fault currents: json")).bytes).nodes.map(
      (node) => node.three_phase_a ?? 0,
    );
  const expected = user.json("fault", "feeder.dss").nodes.map((node) => node.three_phase_a ?? 0);
  assertNear(await currents(), expected, 1e-6);
  await user.button("Edit a copy").click();
  await user.cell(1, 0).waitFor();
  assertNear(await currents(), expected, 1e-6);
});
