// What the page says of where a value comes from, and of what it is compared with.
import assert from "node:assert/strict";

import { assertNear, examples, pageTest } from "./browser.js";

const report = async (user) => (await user.download("Report: html")).bytes.toString();

pageTest("what differs from its source says so, however it was edited", async (user, page) => {
  await user.startFrom("cable-154kv");
  const resistance = user.field("cables.154 kV XLPE 1200.layers[1].dc_resistance");
  await resistance.fill("0.009");
  assert.match(await user.text("#results h2"), /cross-bonded \(edited\)$/);
  assert.match(await user.text("#assumptions"), /154 kV XLPE 1200 \(edited\)/);
  assert.match(await report(user), /edited<\/strong>: differs from .*IEC 60228/);
  await resistance.fill("0.0151");
  assert.doesNotMatch(await user.text(".outputs"), /edited/);

  await user.startFrom("kepco-22.9kv");
  await user.button("Line file").click();
  await user.settle();
  const text = page.locator("textarea");
  const pole = await text.inputValue();
  await text.fill(pole.replace("11.54 m", "9 m"));
  assert.match(await user.text("#assumptions"), /edited: differs from "22\.9 kV pole"/);
  assert.match(await report(user), /edited: differs from/);
  assert.match((await user.download("Line file: toml")).bytes.toString(), /status = "edited"/);
  await text.fill(pole.replace("11.54 m", "1154 cm"));
  assert.match(await user.text("#assumptions"), /recovered: positions fitted/);
});

pageTest("a list's report cites its line file as the program does", async (user) => {
  await user.drop(examples("cases.csv", "pole.toml"));
  const cited = (html) => html.match(/[\w ().]+\.toml:\d+/g);
  const expected = cited(user.run("report", "cases.csv", "--line", "pole.toml"));
  assert.ok(expected.includes("pole.toml:3"));
  assert.deepEqual(cited(await report(user)), expected);
});

pageTest(
  "lines on different bases are compared in ohms, with totals and laterals",
  async (user, page) => {
    await user.field("length").fill("2");
    await user.settle();
    await user.button("Pin this case").click();
    await user.startFrom("tower-154kv");
    const x1 = (line) => user.json("compute", line).results[0].sequence[0].z1_ohm_per_km.im;
    const change = 100 * (x1("tower-154kv") / x1("kepco-22.9kv") - 1);
    assert.match(await user.text(".values.large thead"), /Ω\/km/);
    const shown = await user.text(".values.large .change td:last-child");
    assertNear([parseFloat(shown.replace("−", "-"))], [change], 0.0051);
    assert.doesNotMatch(await user.text("#results"), /−98/);
    assert.match(await page.locator(".values").last().innerText(), /Pinned, 2 km/);

    await user.startFrom("kepco-22.9kv-single-phase");
    assertNear(await user.headline(".pinned"), user.computed("kepco-22.9kv"));
  },
);
