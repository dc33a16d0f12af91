// Opens the built page from the disk, as a user does, and runs the program beside it.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { env } from "node:process";
import { after, test } from "node:test";
import { fileURLToPath, pathToFileURL, URL } from "node:url";

import { chromium } from "playwright-core";

export const projectPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const pagePath = projectPath("build/web/lineconst.html");
export const address = pathToFileURL(pagePath).href;

export const programPath = (name) =>
  execFileSync("sh", ["-c", `command -v ${name}`])
    .toString()
    .trim();

// Scrollbars take room, as they do on a user's screen.
export const browser = await chromium.launch({
  executablePath: programPath("chromium"),
  ignoreDefaultArgs: ["--hide-scrollbars"],
});
after(() => browser.close());

export class User {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
  }

  field = (path) => this.page.locator(`[id="field:${path}"]`);
  button = (name) => this.page.getByRole("button", { name, exact: true });
  startFrom = (name) => this.page.locator(".source select").first().selectOption(name);

  /** Until all that is shown answers the present input. */
  async settle() {
    await this.page.locator("body:has(main):not(:has([aria-busy=true]))").waitFor();
  }

  async text(selector) {
    await this.settle();
    return this.page.locator(selector).first().innerText();
  }

  /** R1, X1, R0 and X0 as they are shown large: in %/km, or without a base in ohm/km. */
  async headline(rows = "[data-row]") {
    const cells = this.page.locator(`.values.large ${rows} td`);
    await cells.first().waitFor();
    await this.settle();
    return (await cells.allInnerTexts()).map(Number);
  }

  /** The rows of the first table of results, or of the one with this title, by their headings. */
  async sheet(name) {
    const sheet = this.page.locator(name ? `.sheet[aria-label^="${name}"]` : ".sheet").first();
    await this.settle();
    await sheet.waitFor();
    const headings = await sheet.locator("th").allTextContents();
    return (await sheet.locator("tbody tr").allInnerTexts()).map((row) =>
      Object.fromEntries(row.split("\t").map((cell, k) => [headings[k].trim(), cell])),
    );
  }

  view = (name) => this.page.locator("nav").getByRole("button", { name, exact: true }).click();
  option = (name) => this.page.locator(`[id="option:${name}"]`);
  /** Rows count from 1, as on the screen, and columns from 0. */
  cell = (row, column) => this.page.locator(`.cells [data-row="${row}"] td`).nth(column);

  write(files) {
    return Object.entries(files).map(([name, bytes]) => {
      writeFileSync(join(this.folder, name), bytes);
      return join(this.folder, name);
    });
  }

  /** Drags files, given by name, from the disk onto an element. The program finds them too. */
  async drop(files, onto = "main") {
    const data = { items: [], files: this.write(files), dragOperationsMask: 1 };
    const { x, y, width, height } = await this.page.locator(onto).first().boundingBox();
    const at = { x: x + width / 2, y: y + Math.min(height / 2, 80) };
    const browserInput = await this.page.context().newCDPSession(this.page);
    const drag = (type) => browserInput.send("Input.dispatchDragEvent", { type, ...at, data });
    await drag("dragEnter");
    await drag("dragOver");
    await this.page.locator(".dropping").waitFor();
    await drag("drop");
    await this.page.locator(".dropping").waitFor({ state: "hidden" });
    await this.page
      .locator(".notice", { hasText: /Reading the files|파일을 읽는 중/ })
      .waitFor({ state: "hidden" });
    await this.settle();
  }

  /** Through the clipboard, as Excel leaves rows there. */
  async paste(rows) {
    const text = rows.map((row) => `${row.join("\t")}\r\n`).join("");
    await this.page.evaluate((all) => globalThis.navigator.clipboard.writeText(all), text);
    await this.page.keyboard.press("Control+v");
    await this.settle();
  }

  /** Saves what a click downloads where the program runs, and returns its name and its bytes. */
  async saved(click) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), click()]);
    const name = file.suggestedFilename();
    await file.saveAs(join(this.folder, name));
    return { name, bytes: readFileSync(join(this.folder, name)) };
  }

  async download(label) {
    await this.page.locator("[popovertarget]").click();
    return this.saved(() => this.button(label).click());
  }

  async export(target, options = {}) {
    await this.button("Download").click();
    await this.page.locator("#target").selectOption(target);
    for (const [name, text] of Object.entries(options)) await this.option(name).fill(text);
    return this.saved(() => this.button("Export").click());
  }

  run(...words) {
    return execFileSync(env.LINECONST, words, {
      cwd: this.folder,
      stdio: "pipe",
      maxBuffer: 1 << 28,
    }).toString();
  }

  json = (...words) => JSON.parse(this.run(...words, "--format", "json"));

  /** The program's R1, X1, R0 and X0. */
  computed(...words) {
    const [values] = this.json("compute", ...words).results[0].sequence;
    const unit = values.z1_pct_per_km ? "pct" : "ohm";
    return ["z1", "z0"].flatMap((z) => Object.values(values[`${z}_${unit}_per_km`]));
  }
}

export const read = (path) => readFileSync(projectPath(path));

/** Files of docs/examples, by their names. */
export const examples = (...names) =>
  Object.fromEntries(names.map((name) => [name, read(`docs/examples/${name}`)]));

/** The default is half of the last digit that the page shows. */
export function assertNear(values, expected, tolerance = 0.51e-5) {
  assert.equal(values.length, expected.length);
  values.forEach((value, k) =>
    assert.ok(Math.abs(value - expected[k]) <= tolerance, `${values} is not ${expected}`),
  );
}

/** A test in a new profile. It fails too if the page asks for any address, or logs an error. */
export function pageTest(
  name,
  body,
  { before, locale = "en-US", screen = { width: 1366, height: 768 } } = {},
) {
  test(name, async (t) => {
    const folder = mkdtempSync(join(tmpdir(), "lineconst-"));
    const context = await browser.newContext({
      locale,
      viewport: screen,
      permissions: ["clipboard-read", "clipboard-write"],
    });
    t.after(async () => {
      await context.close();
      rmSync(folder, { recursive: true });
    });
    const faults = [];
    context.on("request", (request) => {
      if (request.url() !== address && !/^(blob|data):/.test(request.url())) {
        faults.push(request.url());
      }
    });
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.setDefaultTimeout(Number(env.PATIENCE_MS ?? 60_000));
    if (before) await context.addInitScript(before);
    const page = await context.newPage();
    await page.goto(address);
    const user = new User(page, folder);
    await user.settle();
    await body(user, page);
    assert.deepEqual(faults, []);
  });
}
