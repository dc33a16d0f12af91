// Nothing that the user has done is lost, and no older input comes back unasked.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";

import { address, assertNear, examples, pageTest, read, User } from "./browser.js";

const pole = read("geometries/kepco-22.9kv.toml").toString();
const feeder = examples("feeder.toml", "sections.csv", "loads.csv");
const corrected = {
  "sections.csv": feeder["sections.csv"].toString().replace("P85,P140,2.7", "P85,P140,9.7"),
};

/** The least earth-fault current through each device, as it is shown and as the program has it. */
async function assertDevicesOf(user, file) {
  const shown = (await user.sheet()).map((row) => Number(row["Ig min, 30 Ω A"]));
  const lines = user.run("fault", file).split("\n");
  const expected = ["CB", "R1", "F1"].map((name) => {
    const row = lines.find((line) => line.trim().startsWith(`${name} `));
    return shown.find((value) => row.includes(` ${value} `));
  });
  assert.deepEqual(shown, expected);
}

pageTest("a swap changes only the two lines", async (user) => {
  await user.drop(feeder);
  const before = await user.sheet();
  await user.view("Line");
  await user.settle();
  await user.button("Pin this case").click();
  await user.startFrom("tower-154kv");
  await user.drop(corrected);
  await user.button("Swap").click();
  await user.settle();
  assert.equal(await user.text("#results h2"), "22.9 kV pole");
  assert.match(await user.text(".pin h3"), /154 kV/);
  await user.view("Feeder");
  assert.notDeepEqual(await user.sheet(), before);
  await assertDevicesOf(user, "feeder.toml");
});

pageTest(
  "an empty or unrelated file is refused, with those that came with it",
  async (user, page) => {
    await user.field("wire[4].height").fill("9 m");
    const edited = await user.headline();
    for (const [files, reason] of [
      [{ "empty.txt": "" }, /empty\.txt it is empty/],
      [{ "other.toml": '[package]\nname = "x"\n' }, /other\.toml it holds no line/],
      [
        { "pole.toml": pole, "letter.txt": "Dear colleague,\nsee the pole.\n" },
        /letter\.txt it holds no/,
      ],
    ]) {
      await user.drop(files);
      assert.match(await user.text(".notice"), reason);
      assert.deepEqual(await user.headline(), edited);
      assert.equal(await page.locator(".files").count(), 0);
    }
  },
);

pageTest("a file that is too large or damaged leaves the good one of its name", async (user) => {
  const header = "phase,earth.resistivity (ohm*m)\n";
  await user.drop({ "list.csv": `${header}ACSR 95,1000\n` });
  const good = await user.sheet();
  for (const [bytes, reason] of [
    [header + "ACSR 160,1000\n".repeat(1_500_000), /larger than the limit/],
    [Buffer.concat([Buffer.from(`${header}ACSR 58,10`), Buffer.alloc(99)]), /it is not text/],
    ["1,2\n".repeat(9), /something other than the open file/],
  ]) {
    await user.drop({ "list.csv": bytes });
    assert.match(await user.text(".notice"), reason);
    assert.deepEqual(await user.sheet(), good);
  }
  await user.drop(examples("substation.toml", "substation.xlsx"));
  const devices = await user.sheet();
  await user.drop({ "substation.xlsx": read("docs/examples/substation.xlsx").subarray(0, 9000) });
  assert.match(await user.text(".notice"), /Nothing was opened/);
  assert.deepEqual(await user.sheet(), devices);
});

pageTest("a drop works on every part of the page", async (user, page) => {
  await user.drop(feeder);
  let length = 3;
  for (const onto of [".picture", ".sheet", ".cells", ".bar"]) {
    const sections = feeder["sections.csv"]
      .toString()
      .replace("P85,P140,2.7", `P85,P140,${++length}`);
    await user.drop({ "sections.csv": sections }, onto);
    await assertDevicesOf(user, "feeder.toml");
  }
  assert.equal(page.context().pages().length, 1);
});

pageTest("two tabs do not overwrite each other", async (user, page) => {
  await user.field("wire[4].height").fill("9 m");
  const first = await user.headline();
  const openTab = async () => {
    const tab = new User(await page.context().newPage(), user.folder);
    await tab.page.goto(address);
    return tab;
  };
  const second = await openTab();
  assert.deepEqual(await second.headline(), first);
  await second.field("wire[4].height").fill("8 m");
  const later = await second.headline();
  await second.button("Pin this case").click();
  await second.page.close();

  await page.reload();
  assert.deepEqual(await user.headline(), first);
  assert.match(await user.text(".caution"), /Another tab or window has other work/);
  const third = await openTab();
  assert.deepEqual(await third.headline(".pinned"), later);
  await third.page.close();

  await user.field("wire[4].height").fill("7 m");
  const own = await user.headline();
  for (const expected of [later, own]) {
    await Promise.all([page.waitForEvent("load"), user.button("Open it here").click()]);
    assert.deepEqual(await user.headline(), expected);
  }
});

pageTest(
  "typing is undone in small steps, redone after a reload, and keeps its comments",
  async (user, page) => {
    await user.button("Line file").click();
    await user.settle();
    const text = page.locator("textarea");
    await text.press("Control+End");
    const definition =
      '\n# from the maker\n[conductors.own]\ndiameter = "12 mm"  # measured\nmaterial = "copper"\n';
    await page.keyboard.type(`${definition}#x`);
    await user.button("Undo").click();
    assert.ok((await text.inputValue()).endsWith(definition));
    await page.reload();
    await user.button("Redo").click();
    await user.field("conductors.own.diameter").fill("13");
    await user.button("Line file").click();
    await user.settle();
    assert.match(
      await text.inputValue(),
      /# from the maker\n\[conductors\.own\]\ndiameter = "13 mm" {2}# measured\n.*\n#x\n/,
    );
  },
);

pageTest("a double click removes one wire", async (user) => {
  const { x, y } = await user.button("Remove Wires 4 (N)").boundingBox();
  await user.page.mouse.click(x + 9, y + 9, { clickCount: 1 });
  await user.settle();
  await user.page.mouse.down({ clickCount: 2 });
  await user.page.mouse.up({ clickCount: 2 });
  assertNear(await user.headline(), user.computed("kepco-22.9kv", "--neutral", "none"));
});

pageTest("a part that is dropped again leaves the subject as it is", async (user, page) => {
  const other = feeder["feeder.toml"].toString().replace("8000 MVA", "5000 MVA");
  await user.drop({ ...feeder, "other.toml": other });
  await user.startFrom("feeder.toml");
  await user.drop(corrected);
  assert.equal(await page.locator(".source select").first().inputValue(), "feeder.toml");
  assert.match(await user.text(".notice"), /sections\.csv It replaces the earlier file/);

  await user.drop(examples("Master.dss", "WireData.dss", "LineGeometry.dss"));
  await user.startFrom("tower-154kv");
  await user.field("wire[1].height").fill("40 m");
  const edited = await user.headline();
  await user.drop(examples("WireData.dss"));
  assert.deepEqual(await user.headline(), edited);
});

pageTest("a download that starts during another does not stop it", async (user, page) => {
  await user.startFrom("tower-345kv");
  await user.field("length").fill("80");
  await user.settle();
  const names = [];
  page.on("download", (file) => names.push(file.suggestedFilename()));
  await user.button("Download").click();
  await page.locator("#target").selectOption("ulm");
  await user.button("Export").click();
  await user.download("Table: csv");
  if (names.length < 2) await page.waitForEvent("download");
  assert.deepEqual(names.sort(), ["tower-345kv-table.csv", "tower-345kv-ulm.txt"]);
});

pageTest(
  "all the work is saved as one file, which opens in another browser",
  async (user, page) => {
    await user.drop({ ...feeder, "전주.toml": pole });
    await user.cell(5, 2).click();
    await page.keyboard.type("9.7");
    const devices = await user.sheet();
    await user.button("전주.toml").click();
    await user.settle();
    await user.button("Pin this case").click();
    await user.field("wire[4].height").fill("9 m");
    const shown = [await user.headline(), await user.headline(".pinned")];
    const { name, bytes } = await user.saved(() => user.button("Save work").click());

    page.on("dialog", (dialog) => void dialog.accept());
    await Promise.all([page.waitForEvent("load"), user.button("Forget my work").click()]);
    await user.settle();
    assert.equal(await page.evaluate(() => globalThis.localStorage.length), 0);
    await user.drop({ [name]: bytes.subarray(0, -9) });
    assert.match(await user.text(".notice"), /damaged or cut short/);
    await user.drop({ [name]: bytes.toString().replace('"format":2', '"format":3') });
    assert.match(await user.text(".notice"), /A later lineconst/);
    await user.drop({ [name]: bytes });
    await page.reload();
    assert.deepEqual([await user.headline(), await user.headline(".pinned")], shown);
    await user.view("Feeder");
    assert.deepEqual(await user.sheet(), devices);
  },
);

/** What each release's page stored after the steps in tests/web/stored/README.md. */
async function assertStoredWork(user) {
  user.write({ ...feeder, ...examples("cases.csv", "chain.toml"), "mine.toml": pole });
  const lowered = ["--set", "wire.N.height=9 m"];
  await user.view("Line");
  assertNear(await user.headline(), user.computed("mine.toml", ...lowered));
  assertNear(await user.headline(".pinned"), user.computed("mine.toml"));
  await user.view("Table of cases");
  const [row] = user.json("table", "cases.csv", "--line", "mine.toml", ...lowered).results;
  assertNear([Number((await user.sheet())[0]["X0 %/km"])], [row.sequence[0].z0_pct_per_km.im]);
  await user.view("Feeder");
  await assertDevicesOf(user, "feeder.toml");
  await user.view("Studies");
  assert.match(await user.text("h1"), /Plant to city/);
}

for (const format of [1, 2]) {
  pageTest(`work that was stored in format ${format} opens whole`, async (user, page) => {
    await page.evaluate(
      async ({ storage, files }) => {
        const { localStorage, indexedDB, atob } = globalThis;
        for (const [key, text] of Object.entries(storage)) localStorage.setItem(key, text);
        const opening = indexedDB.open("lineconst-1");
        await new Promise((resolve) => (opening.onsuccess = resolve));
        const change = opening.result.transaction("files", "readwrite");
        for (const [id, text] of Object.entries(files)) {
          change.objectStore("files").put(
            Uint8Array.from(atob(text), (c) => c.charCodeAt(0)),
            id,
          );
        }
        await new Promise((resolve) => (change.oncomplete = resolve));
      },
      JSON.parse(read(`tests/web/stored/format-${format}.json`)),
    );
    await page.reload();
    await assertStoredWork(user);
    await user.button("Undo").click();
    assert.equal(await user.button("Redo").getAttribute("aria-disabled"), "false");
  });
}

pageTest("work that release 0.2 saved opens whole", async (user) => {
  await user.drop({ "work.lineconst": read("tests/web/stored/work.lineconst") });
  await assertStoredWork(user);
});
