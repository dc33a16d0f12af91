// Lists, feeders and cables, entered as a planner has them.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";

import { assertNear, examples, pageTest, read } from "./browser.js";

const csv = (rows) => rows.map((row) => row.map((cell) => `"${cell}"`).join()).join("\n");
const currents = ({ nodes }) =>
  nodes.flatMap((node) => [node.line_ground_a, node.minimum_line_ground_a]);

async function assertFeederOf(user, ...words) {
  const shown = JSON.parse((await user.download("Fault currents: json")).bytes);
  assertNear(currents(shown), currents(user.json("fault", ...words)), 1e-6);
}

pageTest("a list is pasted over the example, and edited cell by cell", async (user, page) => {
  const rows = [
    ["선로명", "전력선", "중성선", "긍장(km)"],
    ["가, 나", "ACSR 160", "ACSR 95", "1.5"],
    ["=1+1", "ACSR 95", "ACSR 58", "2"],
  ];
  const assertRows = async () => {
    user.write({ "own.csv": csv(rows) });
    const expected = user.json("table", "own.csv", "--line", "kepco-22.9kv").results;
    const shown = await user.sheet();
    assert.deepEqual(
      shown.map(({ name }) => name),
      rows.slice(1).map(([name]) => name),
    );
    assertNear(
      shown.map((row) => Number(row["X0 %"])),
      expected.map(({ sequence }) => sequence[0].z0_pct.im),
    );
  };
  await user.view("Table of cases");
  await user.cell(2, 1).click();
  await page.keyboard.press("Control+a");
  await user.paste(rows);
  await assertRows();

  await user.cell(4, 0).click();
  rows.push(["다", "ACSR 58", "ACSR 32", "0.4"]);
  for (const text of rows[3]) await page.keyboard.type(text).then(() => page.keyboard.press("Tab"));
  await assertRows();
  await user.cell(2, 3).click();
  await page.keyboard.type("99");
  await page.keyboard.press("Escape");
  await user.button("Delete row").click();
  rows.splice(1, 1);
  await page.reload();
  await assertRows();

  const { name, bytes } = await user.download("Cases: csv");
  assert.match(bytes.toString(), /^'=1\+1,/m);
  assert.equal(user.json("table", name, "--line", "kepco-22.9kv").results[0].inputs.name, "=1+1");
});

pageTest(
  "a feeder is edited in its grids and its fields, and its files give the same",
  async (user, page) => {
    user.write(examples("feeder.toml", "sections.csv", "loads.csv"));
    await user.view("Feeder");
    await assertFeederOf(user, "feeder.toml");
    await user.cell(12, 0).click();
    await user.paste([["P210", "end", "2.5", "ABC", "kepco-22.9kv", "ACSR 58", "ACSR 58"]]);
    await user.button("Devices").click();
    await user.cell(4, 0).click();
    await user.paste([["F2", "P210", "end"]]);
    assert.equal((await user.sheet()).find(({ Device }) => Device === "F2")["Stands at"], "P210");
    await user.button("Source and settings").click();
    await user.field("fault.resistance").fill("10");
    await user.settle();

    const sections = `${examples("sections.csv")["sections.csv"]}P210,end,2.5,ABC,kepco-22.9kv,ACSR 58,ACSR 58\n`;
    user.write({ "sections.csv": sections });
    await assertFeederOf(user, "feeder.toml", "--fault-resistance", "10 ohm");
    const { name } = await user.download("Feeder file: with its sheets");
    execFileSync("python3", ["-m", "zipfile", "-e", name, "saved"], { cwd: user.folder });
    await assertFeederOf(user, "saved/feeder.toml");

    await user.button("Sections").click();
    await user.cell(3, 2).click();
    await page.keyboard.type("two");
    await user.button("Loads").click();
    await page.locator(".error .place").first().click();
    await page.locator(".cells input:focus[aria-invalid=true]").waitFor();
    await user.button("Revert").click();
    await page.locator(".sheet").first().waitFor();
    user.write(examples("sections.csv"));
    await assertFeederOf(user, "feeder.toml");
  },
);

pageTest(
  "the arrow keys move on after typing, and rows may be filled in any order",
  async (user, page) => {
    await user.view("Feeder");
    await user.button("Devices").click();
    await user.cell(5, 1).click();
    for (const key of [
      ..."P85",
      "ArrowRight",
      ..."mill",
      "ArrowUp",
      ..."estate",
      "ArrowLeft",
      ..."P40",
      "ArrowLeft",
      ..."F4",
      "ArrowDown",
      ..."F",
      "F2",
      "ArrowLeft",
      "X",
    ]) {
      await page.keyboard.press(key);
    }
    const places = Object.fromEntries(
      (await user.sheet()).map((row) => [row.Device, row["Stands at"]]),
    );
    assert.deepEqual([places.F4, places.XF], ["P40", "P85"]);
    assert.match(await user.text(".inputs .warning"), /still the example's/);
  },
);

pageTest(
  "a new feeder has nothing of the example, whether pasted or dropped",
  async (user, page) => {
    const source = async (node) => {
      await user.button("Source and settings").click();
      for (const [key, text] of Object.entries({ node, z1: "1+35j %", z0: "33j %" }))
        await user.field(`source.${key}`).fill(text);
    };
    const own = (sheet, node) =>
      `${sheet}\nbase = { power = "100 MVA", voltage = "22.9 kV" }\nsource = { node = "${node}", z1 = "1+35j %", z0 = "33j %" }\n`;
    await user.view("Feeder");
    await user.button("New feeder").click();
    await page.getByText("phase conductor", { exact: true }).waitFor();
    await user.cell(2, 0).click();
    const row = ["bus", "P1", "2", "ABC", "kepco-22.9kv", "ACSR 160", "ACSR 95"];
    await user.paste([row]);
    await source("bus");
    user.write({
      "a.csv": csv([["from", "to", "length (km)", "phases", "line", "phase", "neutral"], row]),
      "a.toml": own('sections = "a.csv"', "bus"),
    });
    await assertFeederOf(user, "a.toml");
    await user.button("Generators").click();
    await page.locator(".inputs .source select").selectOption(":new");
    await page.getByText("winding", { exact: true }).waitFor();
    await user.cell(2, 0).click();
    await user.paste([["PV", "P1", "inverter", "500", "YNd", "6"]]);
    assert.equal(
      JSON.parse((await user.download("Fault currents: json")).bytes).generators.length,
      1,
    );

    // It has the name of an example's workbook, and a formula.
    user.write({ "b.toml": own('workbook = "substation.xlsx"', "S") });
    await user.drop({ "substation.xlsx": read("tests/data/formula_feeder.xlsx") });
    assert.match(await user.text(".inputs .warning"), /has formulas/);
    await user.cell(4, 0).click();
    await user.button("Delete row").click();
    await user.button("Feeder file").click();
    await user.settle();
    assert.match(await page.locator("textarea").inputValue(), /^workbook = "substation.xlsx"\n\n/);
    await source("S");
    await assertFeederOf(user, "b.toml");
  },
);

pageTest(
  "a plain list that is pasted over one with its own lines gets a line",
  async (user, page) => {
    await user.view("케이스 표");
    await user.cell(3, 1).click();
    await page.keyboard.press("Control+a");
    await user.paste([
      ["명칭", "선종"],
      ["가", "ACSR 160"],
    ]);
    assertNear([Number((await user.sheet())[0]["X1 %/km"])], [user.computed("kepco-22.9kv")[1]]);
  },
  { locale: "ko-KR" },
);

pageTest("a workbook's sheet is edited, and the others stay", async (user, page) => {
  await user.drop(examples("substation.toml", "substation.xlsx"));
  const header = page.locator(".cells .headers td");
  const column = (await header.allInnerTexts()).findIndex((text) => text.includes("긍장"));
  const row = Number(await page.locator(".cells .headers").getAttribute("data-row")) + 2;
  const unit = /\((\w+)\)/.exec(await header.nth(column).innerText())[1];
  await user.cell(row, column).click();
  await page.keyboard.type("7");
  await assertFeederOf(user, "substation.toml", "--set", `section[2].length=7 ${unit}`);

  await user.button("Devices").click();
  await page.getByText("가람 RC1", { exact: true }).first().waitFor();
  await user.cell(2, 0).click();
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Delete");
  await user.settle();
  await user.paste([
    ["기기명", "시점", "종점"],
    ["새 CB", "모선", "가람 인출"],
  ]);
  assert.deepEqual(
    (await user.sheet()).map(({ Device }) => Device),
    ["새 CB"],
  );
});

pageTest("a cable is entered from its data sheet, or layer by layer", async (user, page) => {
  await user.startFrom("cable-trefoil");
  await user.button("+ Cable from its data sheet").click();
  const sizes = {
    Name: "Ours",
    "Conductor diameter (mm)": "21.7",
    "DC resistance (ohm/km)": "0.0568",
    "Insulation thickness (mm)": "6.6",
    "Insulation diameter (mm)": "36.9",
    "Insulation screen thickness (mm)": "1.2",
    "Screen wires": "26",
    "Screen wire diameter (mm)": "2.3",
    "Cable diameter (mm)": "15",
  };
  const dialog = page.locator("dialog");
  const entry = (label) => dialog.getByRole("textbox", { name: label, exact: true });
  for (const [label, text] of Object.entries(sizes)) await entry(label).fill(text);
  await dialog.locator("[data-key=material] select").selectOption("copper");
  await user.button("Use it for the phases").click();
  assert.match(await dialog.locator(".error").innerText(), /"15 mm" does not fit/);
  await entry("Cable diameter (mm)").fill("51");
  await user.button("Use it for the phases").click();
  await dialog.waitFor({ state: "hidden" });
  const expected = user.computed("cable-trefoil", "--phase", "CNCV 325");
  assertNear(await user.headline(), expected);

  const layer = (key) => user.field(`cables.Ours.layers[${key}`);
  await user.button("Remove Layers 5").click();
  await user.button("Insert before Layers 4").click();
  await layer("4].kind").selectOption("tape");
  await layer("4].thickness").fill("0.1");
  await layer("4].kind").selectOption("wires");
  await layer("4].count").fill("26");
  await layer("4].wire_diameter").fill("2.3");
  await layer("4].material").selectOption("copper");
  await user.button("Move Layers 4 down").click();
  assertNear(await user.headline(), expected);

  await user.startFrom("cable-154kv");
  await user.field("minor_sections").fill("300, 400, 500");
  assertNear(
    await user.headline(),
    user.computed("cable-154kv", "--set", "minor_sections=300 m,400 m,500 m"),
  );
});
