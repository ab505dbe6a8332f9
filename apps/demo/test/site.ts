import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect } from "vitest";

// The headless shell has no window of its own to draw, and takes half the time of a whole browser.
const executablePath = ["chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);
if (!executablePath) process.stderr.write("No Chromium on PATH: the browser tests are skipped.\n");

export let [browser, context, page, url, requests] = [];
export const LOOPBACK = { host: "127.0.0.1", port: 0 };
export const PAPER = "y* = 0.6438736";
// Finding a region by its role works out the role of every element, at every poll.
export const region = (name, on = page) => on.locator(`section[aria-label="${name}"]`);
/** By default a poll gives up after a second, which a busy machine can take for anything. */
export const eventually = (look) => expect.poll(look, { timeout: 30_000 });
export const shows = (text, where = region("Answer")) => eventually(() => where.innerText()).toContain(text);
export const field = (name, on = page) => on.getByLabel(name, { exact: true });
export const holds = (name, value, on = page) => eventually(() => field(name, on).inputValue()).toBe(value);
/** Answers arrive at any time and move the page, so a click by position could miss. */
const activate = (control) =>
  control.filter({ visible: true }).evaluate((element) => {
    element.focus();
    element.click();
  });
export const press = (name, on = page) => activate(on.getByRole("button", { name, exact: true, disabled: false }));
export const unfold = (title, on = page) => activate(on.locator("summary", { hasText: title }));
export const view = (name, on = page) => activate(on.getByRole("tab", { name, exact: true }));
export const open = (name, text) =>
  field("Open a file").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
export const FORMULA = "Name or formula in a and x";

export const typeFormula = (text) => field(FORMULA).fill(text);

export async function useBackend(name) {
  if (!(await field("Backend").isVisible())) await unfold("Backend, precision and order");
  await field("Backend").selectOption(name);
}

/** Keeps one kind of job from the workers, so that it stands for a long one. */
export const stall = (name) =>
  page.evaluate((stalled) => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (job) {
      if (job.name !== stalled) postMessage.call(this, job);
    };
  }, name);

export const focused = () => page.evaluate(() => document.activeElement.ariaLabel);
export const onPhone = () => page.setViewportSize({ width: 390, height: 800 });
export const clipboard = () => page.evaluate(() => navigator.clipboard.readText());

/** The page's faults of accessibility. */
export async function audit() {
  // What is out of date is dimmed on purpose.
  await eventually(() => page.locator(".stale:visible").count()).toBe(0);
  await page.evaluate(axe.source);
  return page.evaluate(async () =>
    (await window.axe.run()).violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`),
  );
}

export async function paste(name, text) {
  await field(name).focus();
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

export async function downloaded(name) {
  const [download] = await Promise.all([page.waitForEvent("download"), press(`Download ${name}`)]);
  return readFileSync(await download.path(), "utf8");
}

/** Leaves the page as a first visit finds it. A new page would do that too, but it compiles the site afresh. */
async function reset() {
  for (const other of browser.contexts().flatMap((one) => one.pages())) if (other !== page) await other.close();
  await page.goto(`${url}blank`);
  await page.evaluate(async () => {
    localStorage.clear();
    sessionStorage.clear();
    for (const { name } of await indexedDB.databases())
      await new Promise((onsuccess) => Object.assign(indexedDB.deleteDatabase(name), { onsuccess }));
  });
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.emulateMedia({ colorScheme: "light" });
}

/** An empty page of the site's own origin, from which its storage can be cleared. */
const blankPage = {
  name: "blank-page",
  configurePreviewServer({ middlewares }) {
    middlewares.use("/blank", (_, response) => response.end('<!doctype html><link rel="icon" href="data:,">'));
  },
};

/** Runs tests on the built site. Each starts on the paper's example, and must log no error and reach no other host. */
export function onSite(title, tests) {
  describe.skipIf(!executablePath)(title, () => {
    let [server, faults] = [undefined, []];
    beforeAll(async () => {
      server = await preview({ root: "apps/demo", configFile: false, plugins: [blankPage], preview: LOOPBACK });
      [url] = server.resolvedUrls.local;
      browser = await chromium.launch({ executablePath });
      context = await browser.newContext({ permissions: ["clipboard-read", "clipboard-write"] });
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("weberror", (error) => faults.push(error.error().message));
      context.on("dialog", (dialog) => faults.push(dialog.message()));
      context.on("request", (request) => requests.push(request.url()));
      page = await context.newPage();
    });
    afterAll(() => Promise.all([browser?.close(), server?.close()]));
    beforeEach(async () => {
      [faults, requests] = [[], []];
      await page.goto(url);
      await shows(PAPER);
    });
    afterEach(async () => {
      await reset();
      expect([faults, requests.filter((sent) => !/^(blob:)?http:\/\/127\.0\.0\.1/.test(sent))]).toEqual([[], []]);
    });
    tests();
  });
}
