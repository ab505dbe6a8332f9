import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from "vitest";

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);
if (!executablePath) process.stderr.write("No Chromium on PATH: the browser tests are skipped.\n");

export let [browser, context, page, url, requests] = [];
export const PAPER = "y* = 0.6438736";
export const region = (name, on = page) => on.getByRole("region", { name, exact: true });
export const shows = (text, where = region("Answer")) =>
  expect.poll(() => where.innerText(), { timeout: 30_000 }).toContain(text);
export const field = (name, on = page) => on.getByLabel(name, { exact: true });
export const holds = (name, value, on = page) =>
  expect.poll(() => field(name, on).inputValue(), { timeout: 30_000 }).toBe(value);
export const press = (name, on = page) => on.getByRole("button", { name, exact: true }).click();
export const open = (name, text) =>
  field("Open a file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
export const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

export async function paste(name, text) {
  await field(name).focus();
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

export async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(`Download ${name}`)]);
  return readFileSync(await download.path(), "utf8");
}

/** Runs tests on the built site. Each starts on the paper's example, and must log no error and reach no other host. */
export function onSite(title, tests) {
  describe.skipIf(!executablePath)(title, () => {
    let [server, faults] = [];
    beforeAll(async () => {
      server = await preview({ root: "apps/demo", preview: { port: 0 } });
      [url] = server.resolvedUrls.local;
      browser = await chromium.launch({ executablePath });
    }, 60_000);
    afterAll(() => Promise.all([browser?.close(), server?.close()]));
    beforeEach(async () => {
      [faults, requests] = [[], []];
      context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("dialog", (dialog) => faults.push(dialog.message()));
      context.on("request", (request) => requests.push(request.url()));
      page = await context.newPage();
      await page.goto(url);
      await shows(PAPER);
    }, 60_000);
    afterEach(async () => {
      await context.close();
      expect([faults, requests.filter((sent) => !/^(blob:)?http:\/\/127\.0\.0\.1/.test(sent))]).toEqual([[], []]);
    });
    tests();
  });
}
