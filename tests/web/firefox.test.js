// Playwright drives only its own build of Firefox, so Debian's is driven by Puppeteer.
import assert from "node:assert/strict";
import { test } from "node:test";

import { launch } from "puppeteer-core";

import { address, assertNear, programPath, projectPath, User } from "./browser.js";

test("the page opens, computes and keeps its work in Firefox", async (t) => {
  const browser = await launch({ browser: "firefox", executablePath: programPath("firefox-esr") });
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 1366, height: 768 });
  const program = new User(undefined, projectPath("docs/examples"));
  const cells = async (selector) => {
    await page.waitForSelector(`body:not(:has([aria-busy=true])) ${selector}`);
    return page.$$eval(selector, (all) => all.map(({ textContent }) => textContent));
  };
  const headline = async () => (await cells(".values.large [data-row] td")).map(Number);

  await page.goto(address);
  assertNear(await headline(), program.computed("kepco-22.9kv"));
  await page.locator('[id="field:wire[4].height"]').fill("9 m");
  await page.reload();
  assertNear(await headline(), program.computed("kepco-22.9kv", "--set", "wire.N.height=9 m"));
  await page.click("nav button:nth-child(3)");
  const breaker = await cells(".sheet:first-of-type tbody tr:first-child td");
  assert.match(program.run("fault", "feeder.toml"), new RegExp(breaker.slice(0, 9).join(" +")));
});
