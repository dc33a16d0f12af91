// What is on the screen can be read, and reached by the keyboard.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";

import { assertNear, examples, pageTest } from "./browser.js";

/** The last is 1366 by 768 at 125 %. */
const screens = [
  { width: 1366, height: 768 },
  { width: 1280, height: 720 },
  { width: 1093, height: 614 },
];

/** Whether its middle shows, and is covered by nothing. */
const isInView = (locator) =>
  locator.first().evaluate((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(
      globalThis.document.elementFromPoint(x + width / 2, y + Math.min(height / 2, 60)),
    );
  });

/** The fields whose text is cut, and the headings that break inside a word. */
const cutTexts = (page) =>
  page.locator(".inputs").evaluate((inputs) => {
    const { document, getComputedStyle } = globalThis;
    const pen = document.createElement("canvas").getContext("2d");
    const widthOf = (text, element) => {
      const { fontSize, fontFamily } = getComputedStyle(element);
      pen.font = `${fontSize} ${fontFamily}`;
      return pen.measureText(text).width;
    };
    const isCut = (control) =>
      control.selectedOptions
        ? widthOf(control.selectedOptions[0].text, control) > control.clientWidth - 20
        : control.scrollWidth > control.clientWidth ||
          control.scrollHeight > control.clientHeight + 1;
    const isBroken = (heading) =>
      heading.innerText.split(/\s/).some((word) => widthOf(word, heading) > heading.clientWidth);
    return [
      ...[...inputs.querySelectorAll('[id^="field:"]')].filter(isCut).map(({ id }) => id),
      ...[...inputs.querySelectorAll("th, label > span:first-child")]
        .filter((each) => each.checkVisibility() && isBroken(each))
        .map((each) => each.innerText),
      ...(inputs.scrollWidth > inputs.clientWidth ? ["the column itself"] : []),
    ];
  });

for (const locale of ["en-US", "ko-KR"]) {
  pageTest(
    `every field of every built-in line can be read on each screen, in ${locale}`,
    async (user, page) => {
      const names = await page
        .locator(".source optgroup option")
        .evaluateAll((all) => all.map(({ value }) => value));
      assert.ok(names.length > 20);
      for (const name of names) {
        await user.startFrom(name);
        await page.locator(".inputs[aria-busy=false]").waitFor();
        for (const screen of screens) {
          await page.setViewportSize(screen);
          await page.evaluate(
            () =>
              new Promise((done) =>
                globalThis.requestAnimationFrame(() => globalThis.setTimeout(done, 30)),
              ),
          );
          assert.deepEqual(await cutTexts(page), [], `${name} at ${screen.width}`);
        }
      }
      await user.startFrom("tower-345kv");
      assert.equal(await user.field("wire[1].sag").inputValue(), "12 m");
    },
    { locale },
  );
}

pageTest("the main result is in view while one edits, on each screen", async (user, page) => {
  for (const screen of screens) {
    await page.setViewportSize(screen);
    await user.view("Line");
    await user.field("base.voltage").fill("22.9 kV");
    await user.settle();
    assert.ok(await isInView(page.locator(".values.large [data-row=z0]")));
    await user.view("Table of cases");
    await user.settle();
    assert.ok((await isInView(user.cell(2, 1))) && (await isInView(page.locator(".sheet td"))));
    await user.view("Feeder");
    await user.settle();
    for (const part of [user.cell(2, 1), page.locator(".sheet td"), page.locator(".picture")]) {
      assert.ok(await isInView(part), `${part} at ${screen.width}`);
    }
  }
});

pageTest(
  "a long table keeps its header, its columns, its totals and its digits",
  async (user, page) => {
    const rows = Array.from({ length: 200 }, (_, k) => `r${k},${k === 9 ? 5e7 : 60},${k + 1}\n`);
    await user.drop({ "long.csv": `name,frequency (Hz),length (km)\n${rows.join("")}` });
    const [first] = await user.sheet();
    assertNear([Number(first["X1 %/km"])], [user.computed("kepco-22.9kv")[1]]);
    assert.equal(first["X1 %"], first["X1 %/km"]);
    const last = page.locator(".sheet").first().locator("td").last();
    await last.scrollIntoViewIfNeeded();
    assert.ok(
      (await isInView(last)) &&
        (await isInView(page.locator(".sheet").first().locator("th").last())),
    );

    const sections = Array.from(
      { length: 1500 },
      (_, k) => `${k ? `n${k}` : "bus"},n${k + 1},0.01,kepco-22.9kv\n`,
    );
    const text = examples("feeder.toml")["feeder.toml"].toString();
    await user.drop({
      "feeder.toml": text.slice(0, text.indexOf("[[device]]")),
      "sections.csv": `from,to,length (km),line\n${sections.join("")}`,
      "loads.csv": "node,power (kW),power_factor\nn1500,900,0.9\n",
    });
    await user.button("Losses and voltages").click();
    await user.settle();
    assert.ok(await isInView(page.getByText("Total loss", { exact: true })));
    await user.cell(2, 0).click();
    await page.keyboard.press("Control+ArrowDown");
    assert.equal(await user.cell(1501, 1).innerText(), "n1500");
    assert.equal(await page.locator(".cells thead th").first().innerText(), "from");
  },
);

pageTest("a message marks its field, its row or its line", async (user, page) => {
  const marked = async () => {
    await user.settle();
    return page
      .locator("[aria-invalid=true]")
      .evaluateAll((all) => all.map(({ id }) => id.slice(6)));
  };
  for (const [path, text, expected] of [
    ["wire[2].x", "-1.14", ["wire[2].x", "wire[2].height"]],
    ["wire[2].x", "", ["wire[2].x"]],
    ["wire[2].height", "", ["wire[2].height"]],
    ["frequency", "", ["frequency"]],
    ["earth.resistivity", "", ["earth.resistivity"]],
    ["base.voltage", "", ["base.voltage"]],
  ]) {
    await user.field(path).fill(text);
    const paths = await marked();
    assert.deepEqual(
      paths.filter((each) => !each.endsWith("depth")),
      expected,
    );
    await user.button("Revert").click();
    await user.settle();
  }
  await user.button("Line file").click();
  await page.locator("textarea").fill('name = "a"\n\nfrequency = 60 Hz\n');
  assert.equal(await user.text(".gutter .faulty"), "3");
  await user.button("Revert").click();

  await user.drop({
    "list.csv":
      "phase,earth.model,frequency (Hz)\nACSR 95,carson,60\n,carson,60\nACSR 58,modified-carson,1e6\n",
  });
  await page.locator(".notes.warning summary").click();
  const warnings = await user.text(".notes.warning");
  assert.match(warnings, /list\.csv:A3/);
  assert.match(warnings, /modified Carson misses .* Rows: 4\./);
});

pageTest(
  "a file that is refused is explained in Korean",
  async (user) => {
    const pdf = Buffer.concat([Buffer.from("%PDF-1.4\n"), Buffer.alloc(5000)]);
    for (const [name, bytes] of Object.entries({
      "가.pdf": pdf,
      "나.txt": "",
      "다.toml": "이름 = 1 2",
      "라.xlsx": "PK\x03\x04",
    })) {
      await user.drop({ [name]: bytes });
      const text = (await user.text(".notice li")).replace(name, "");
      assert.doesNotMatch(text.replace(/xlsx|key = "value"|conductors/g, ""), /[a-z]{3}|0 ?바이트/);
    }
  },
  { locale: "ko-KR" },
);

pageTest(
  "a deck's cases have names of their own, and stay in its table after an edit",
  async (user, page) => {
    const deck = user.run("export", "kepco-22.9kv", "--to", "atp-deck");
    const card = deck.split("\n").find((line) => /^ *200\..* 60\./.test(line));
    await user.drop({
      "earths.dat": deck.replace(card, `${card}\n${card.replace("200.", "900.")}`),
    });
    const names = await page.locator(".cases option").allInnerTexts();
    assert.equal(new Set(names.map((name) => name.slice(4))).size, 2);
    await user.field("wire[4].height").fill("9 m");
    const edited = await user.headline();
    await user.view("Table of cases");
    await user.startFrom("earths.dat");
    const rows = await user.sheet();
    assert.deepEqual(
      rows.map((row) => row.case),
      ["1", "2"],
    );
    assertNear([Number(rows[0]["X0 Ω/km"])], [edited[3]]);
  },
);

pageTest("the keyboard keeps its place, and loses no edits", async (user, page) => {
  const focused = () => page.evaluate(() => globalThis.document.activeElement.tagName);
  const press = async (name) => {
    await user.button(name).focus();
    await page.keyboard.press("Enter");
    await user.settle();
    assert.notEqual(await focused(), "BODY", name);
  };
  let tabs = 0;
  for (; (await page.locator("#pin:focus").count()) === 0 && tabs < 99; ++tabs)
    await page.keyboard.press("Tab");
  assert.ok(tabs < 15, `${tabs} tabs`);

  await user.field("wire[4].height").fill("9 m");
  const edited = await user.headline();
  await page.locator(".source select").focus();
  await page.keyboard.press("ArrowDown");
  assert.notDeepEqual(await user.headline(), edited);
  await page.keyboard.press("ArrowUp");
  assert.deepEqual(await user.headline(), edited);

  for (const name of ["Pin this case", "Unpin", "Revert", "Undo", "Redo"]) await press(name);
  await user.startFrom("cable-154kv");
  for (const name of ["Add to: Layers", "Remove Layers 7", "Move Layers 2 up"]) await press(name);
});

pageTest("an export is named after its input and its target", async (user, page) => {
  await user.field("length").fill("2");
  await user.drop(examples("cases.csv"));
  const names = [];
  for (const target of ["atp-pi", "atp-bergeron", "toml"])
    names.push((await user.export(target)).name);
  assert.deepEqual(names, ["cases-atp-pi.pch", "cases-atp-bergeron.pch", "cases-toml.zip"]);
  assert.equal(await page.locator(".notice .error").count(), 0);
});
