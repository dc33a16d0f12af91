import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";

import { assertNear, pageTest, projectPath } from "./browser.js";

const read = (path) => readFileSync(projectPath(path));
const pole = read("geometries/kepco-22.9kv.toml").toString();
const inCp949 = (input) => execFileSync("iconv", ["-f", "UTF-8", "-t", "CP949"], { input });
const percents = (row) => ["R1", "X1", "R0", "X0"].map((name) => Number(row[`${name} %/km`]));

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
  const geometry = (name, gap) => `New LineGeometry.${name} nconds=3 nphases=3
    ~ cond=1 wire=w x=0 h=12 units=m\n~ cond=2 wire=w x=${gap} h=12\n~ cond=3 wire=w x=${2 * gap} h=12\n`;
  await user.drop({
    "master.dss": `Redirect wires.dss\n${geometry("near", 1)}${geometry("far", 3)}`,
  });
  assert.match(await user.text(".notice"), /there is no file "wires.dss"/);
  await user.drop({
    "wires.dss": "New WireData.w Rac=0.18 Runits=km GMRac=7.3 GMRunits=mm diam=18 radunits=mm\n",
  });
  await page.locator(".cases select").selectOption("1");
  assertNear(await user.headline(), user.computed("master.dss", "--geometry", "far"));
});

pageTest("a list changes the edited line, and a study its own", async (user) => {
  await user.button("Remove Wires 5 (G)").click();
  const line = ["--line", "kepco-22.9kv", "--ground", "none"];
  await user.drop({ "목록.csv": inCp949("선로명;전력선;중성선\n가선;ACSR 95;ACSR 58\n") });
  assert.equal((await assertTableOf(user, "목록.csv", ...line))[0].Name, "가선");
  assert.match(await user.text("#assumptions"), /Ground wire\s+none/);
  await user.drop({ "cases.xlsx": read("tests/data/kepco_cases.xlsx") });
  await assertTableOf(user, "cases.xlsx", ...line);

  await user.drop({ "bad.csv": "phase\nACSR 95\nACSR 96\n" });
  assert.match(await user.text("main .error"), /bad\.csv.*ACSR 96/);

  const study = (points) => `line = "pole.toml"\n[axes]
    earth.resistivity = { from = "10 ohm*m", to = "1000 ohm*m", points = ${points} }\n`;
  await user.drop({ "study.toml": study(3), "pole.toml": pole });
  await assertTableOf(user, "study.toml");
  await user.drop({ "study.toml": study(501) });
  assert.match(await user.text("main"), /The first 500 of 501 rows/);
  assert.equal((await user.download("Table: csv")).bytes.toString().trim().split("\n").length, 502);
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
    await user.sheet();
    await page.reload();
    const { nodes } = user.json("fault", paths[1]);
    assertNear(
      (await user.sheet()).map((row) => Number(row["L-G, min A"])),
      nodes.map((node) => node.minimum_line_ground_a),
      0.5,
    );
    const loss = user.json("losses", paths[1]).total_loss_kw;
    assert.ok((await user.text("main")).includes(`Total loss ${loss.toFixed(1)} kW`));
    assert.equal(await page.frameLocator("iframe").locator("h1").innerText(), "Feeder study");
    const saved = JSON.parse((await user.download("Fault currents: json")).bytes);
    assertNear([saved.nodes[1].three_phase_a], [nodes[1].three_phase_a], 1e-6);
  },
);

pageTest("an open file keeps its edits in the table, and on the way back", async (user, page) => {
  await user.drop({ "pole.toml": pole });
  await user.field("wire[4].height").fill("9 m");
  const edited = await user.headline();
  await user.button("Table of cases").click();
  await page.locator(".source select").selectOption("pole.toml");
  assertNear(percents((await user.sheet())[0]), edited);
  await user.button("pole.toml").click();
  assertNear(await user.headline(), edited);
});

pageTest(
  "any study runs from a form of its flags, on the line or on a file",
  async (user, page) => {
    const report = page.frameLocator("iframe");
    await page.locator("nav").getByText("Other studies").click();
    await page.getByLabel("Other studies", { exact: true }).last().selectOption("sheaths");
    await page.getByText("A balanced load").last().waitFor();
    await page.getByLabel("--current").fill("400 A");
    await page.keyboard.press("Tab");
    await report.getByText("Sheath currents and voltages").waitFor();
    const saved = JSON.parse((await user.download("Other studies: json")).bytes);
    const loss = ({ conductors }) => conductors.map((each) => each.loss_w_per_m);
    assertNear(loss(saved), loss(user.json("sheaths", "kepco-22.9kv", "--current", "400 A")), 1e-9);

    await user.drop({ "chain.toml": read("docs/examples/chain.toml") });
    await page.reload();
    await report.getByText("Two-port study").waitFor();
    const { b_ohm } = JSON.parse((await user.download("Other studies: json")).bytes);
    assertNear([b_ohm.im], [user.json("twoport", "chain.toml").b_ohm.im], 1e-9);
  },
);
