import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";

import { firefox } from "playwright-core";

import { address, assertNear, projectPath, User } from "./browser.js";

/** Debian's Firefox cannot be told these. */
const unemulated = { colorScheme: null, reducedMotion: null, forcedColors: null, contrast: null };

test("the page opens, computes and keeps its work in Firefox", async (t) => {
  const executablePath = execFileSync("sh", ["-c", "command -v firefox-esr || command -v firefox"])
    .toString()
    .trim();
  const browser = await firefox.launch({ channel: "moz-firefox", executablePath });
  t.after(() => browser.close());
  const page = await browser.newPage({ ...unemulated, viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(120_000);
  const user = new User(page, projectPath("docs/examples"));
  await page.goto(address);
  assertNear(await user.headline(), user.computed("kepco-22.9kv"));
  await user.field("wire[4].height").fill("9 m");
  await user.settle();
  await page.reload();
  assertNear(await user.headline(), user.computed("kepco-22.9kv", "--set", "wire.N.height=9 m"));
  await user.view("Feeder");
  const [breaker] = await user.sheet();
  assert.match(user.run("fault", "feeder.toml"), new RegExp(`CB .* ${breaker["I3 max A"]} `));
});
