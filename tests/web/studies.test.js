// Every study of the registry, from its form.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";

import { examples, pageTest, projectPath } from "./browser.js";

const all = examples(...readdirSync(projectPath("docs/examples")));

/**
 * Each study's input and options. The page's mathematical library rounds otherwise, and a search for
 * a peak or a best fit ends only within the root of that; so those have a tolerance of their own.
 */
const runs = {
  calibrate: [
    ["kepco-22.9kv", "--x0", "19.5 %/km", "--free", "earth.resistivity=10..1000 ohm*m"],
    1e-6,
  ],
  compare: [["poles.dat", "pole.lis", "--case", "1"]],
  compute: [["pole.toml", "--length", "2.4 km", "--steps"]],
  conductors: [["CNCV"]],
  earthing: [["earthed.toml", "--resistance", "40 ohm"]],
  equivalent: [["step.csv"], 1e-6],
  fault: [["feeder.toml", "--at", "P140", "--kind", "line-ground"]],
  fields: [["tower-154kv", "--current", "800 A", "--points", "21"], 1e-6],
  geometries: [[]],
  keys: [[]],
  losses: [["feeder.toml", "--load-factor", "0.5"]],
  rating: [["cable-ducts"]],
  sensitivity: [["pole.toml", "--tolerance", "wire.*.x=5 cm"], 1e-6],
  sheaths: [["cable-trefoil", "--current", "400 A"]],
  sweep: [["pole.toml", "--from", "1 Hz", "--to", "1 kHz", "--points", "7"]],
  table: [["office.csv"]],
  twoport: [["chain.toml"]],
  waves: [["pole.toml", "--length", "9 km"], 1e-6],
};

/** A number is held against the largest in its own array or object, so that rounding about zero passes. */
function assertSame(own, expected, tolerance, path = "", scale = 0) {
  if (typeof expected === "number") {
    const limit = tolerance * Math.max(Math.abs(expected), scale);
    assert.ok(Math.abs(own - expected) <= limit, `${path}: ${own} is not ${expected}`);
  } else if (typeof expected !== "object" || expected === null) {
    assert.equal(own, expected, path);
  } else {
    assert.deepEqual(Object.keys(own), Object.keys(expected), path);
    const sizes = Object.values(expected).flat().filter(Number.isFinite).map(Math.abs);
    for (const key of Object.keys(expected)) {
      assertSame(
        own[key],
        expected[key],
        tolerance,
        `${path}/${key}`,
        Math.max(Array.isArray(expected) ? scale : 0, ...sizes),
      );
    }
  }
}

async function fillIn(user, study, words) {
  await user.startFrom(study);
  await user.page
    .locator(".inputs details")
    .evaluateAll((parts) => parts.forEach((each) => (each.open = true)));
  const positional = await user.page
    .locator('.inputs [id^="option:"]:not([id^="option:-"])')
    .evaluateAll((controls) => controls.map(({ id }) => id.slice(7)));
  for (const rest = [...words]; rest.length > 0;) {
    const control = user.option(rest[0].startsWith("--") ? rest.shift() : positional.shift());
    const kind = await control.evaluate(({ type }) => type);
    if (kind === "checkbox") await control.check();
    else if (kind === "text") await control.fill(rest.shift()).then(() => control.blur());
    else await control.selectOption(rest.shift());
  }
}

pageTest("each study gives the program's JSON", async (user, page) => {
  user.write(all);
  const inputs = [
    "pole.toml",
    "poles.dat",
    "pole.lis",
    "feeder.toml",
    "sections.csv",
    "loads.csv",
    "earthed.toml",
    "step.csv",
    "office.csv",
    "chain.toml",
  ];
  await user.drop(examples(...inputs));
  await user.view("Studies");
  const offered = await page
    .locator(".source option")
    .evaluateAll((each) => each.map(({ value }) => value));
  const commands = [...user.run("--help").matchAll(/^ {2}([a-z]+) {2}/gm)].map(([, name]) => name);
  const writers = ["completion", "export", "manual", "new", "report"];
  assert.deepEqual(
    offered,
    commands.filter((name) => !writers.includes(name)),
  );
  assert.deepEqual(offered, Object.keys(runs));
  for (const [study, [words, tolerance = 1e-9]] of Object.entries(runs)) {
    await fillIn(user, study, words);
    assert.ok((await user.text(".document")).length > 200, study);
    const own = JSON.parse((await user.download("Results: json")).bytes);
    assertSame(own, user.json(study, ...words), tolerance, study);
  }
});

/** What each view and each study shows at first and for each of its examples, but for users' texts. */
async function* screens(user, page) {
  const shown = async (selector) => {
    await user.settle();
    await page
      .locator("details")
      .evaluateAll((parts) => parts.forEach((each) => (each.open = true)));
    return page
      .locator(selector)
      .evaluate((part) =>
        [part.innerText, ...[...part.querySelectorAll("[title]")].map(({ title }) => title)].join(
          "\n",
        ),
      );
  };
  for (const view of [0, 1, 2]) {
    await page.locator("nav button").nth(view).click();
    await user.settle();
    yield [`view ${view}`, await shown("#page")];
    if (view === 2) await page.locator(".inputs > .choice button").nth(4).click();
    for (const more of await page.locator("section > header > [aria-pressed]").all())
      await more.click();
    yield [`view ${view}`, await shown("#page")];
  }
  await page.locator("nav button").last().click();
  for (const study of Object.keys(runs).filter((name) => name !== "keys")) {
    await user.startFrom(study);
    yield [study, await shown("main")];
    for (const example of await page.locator(".source button").all()) {
      await example.click();
      const text = await shown("main");
      assert.equal(await page.locator(".document .error").count(), 0, `${study}: ${text}`);
      yield [study, text];
    }
  }
}

const fileTalk =
  /(?<![\w-])--[a-z]+.{0,20}|.{0,20}(TOML|\[\[|\[[a-z.]+\]|lineconst [a-z]+|[a-z_]{3} = ("|true)).{0,20}/g;

/** A network is typed as text, and its results repeat its entries. */
const talkIn = (text) =>
  text.replace(/^\[\[(source|section|branch)\]\].*/gm, "").match(fileTalk) ?? [];

pageTest("nothing speaks of flags or TOML, and every example runs", async (user, page) => {
  const found = [];
  for await (const [name, text] of screens(user, page))
    found.push(...talkIn(text).map((each) => `${name}: ${each}`));
  assert.deepEqual(found, []);
});

pageTest(
  "the Korean page has no English sentence",
  async (user, page) => {
    const inExamples = Object.values(all)
      .join()
      .match(/^name = .*/gm)
      .join();
    const found = [];
    for await (const [name, text] of screens(user, page)) {
      // Names, citations and the values to type stay as they are, and have no three words in a row.
      const english = (text.match(/\b[A-Za-z][a-z]+ [a-z]{2,} [a-z]{2,}/g) ?? []).filter(
        (words) => !inExamples.includes(words),
      );
      found.push(...[...english, ...talkIn(text)].map((each) => `${name}: ${each}`));
    }
    assert.deepEqual([...new Set(found)], []);
  },
  { locale: "ko-KR" },
);
