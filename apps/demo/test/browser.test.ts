import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { preview } from "vite";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";

const executablePath = ["chromium", "chromium-browser", "google-chrome"]
  .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
  .find(existsSync);
if (!executablePath) process.stderr.write("No Chromium on PATH: the browser tests are skipped.\n");

describe.skipIf(!executablePath)("the built site", () => {
  let [server, browser, context, page, faults, requests] = [];
  const answer = (on = page) => on.getByRole("region", { name: "Answer" });
  const shows = (text, where = answer()) => expect.poll(() => where.innerText(), { timeout: 30_000 }).toContain(text);
  const field = (name) => page.getByLabel(name, { exact: true });
  const press = (name) => page.getByRole("button", { name }).click();

  beforeAll(async () => {
    server = await preview({ root: "apps/demo", preview: { port: 0 } });
    browser = await chromium.launch({ executablePath });
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));
  beforeEach(async () => {
    [faults, requests, context] = [[], [], await browser.newContext()];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("dialog", (dialog) => faults.push(dialog.message()));
    context.on("request", (request) => requests.push(request.url()));
    page = await context.newPage();
    await page.goto(server.resolvedUrls.local[0]);
    await shows("y* = 0.6438736");
  });
  afterEach(async () => {
    await context.close();
    expect([faults, requests.filter((url) => !/^(blob:)?http:\/\/127\.0\.0\.1/.test(url))]).toEqual([[], []]);
  });

  test.each(["light", "dark"])("passes an accessibility audit in %s, and fits a phone", async (colorScheme) => {
    await page.emulateMedia({ colorScheme });
    await shows("Step 1 of 3", page.locator("main"));
    await page.getByRole("button", { name: "Next step" }).press("Enter");
    await shows("Step 2 of 3", page.locator("main"));
    await page.evaluate(axe.source);
    expect(
      await page.evaluate(async () =>
        (await window.axe.run()).violations.map(({ id, nodes }) => `${id} ${nodes[0].html}`),
      ),
    ).toEqual([]);
    await page.setViewportSize({ width: 390, height: 800 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });

  test("an edit is solved, and a bad cell is marked and survives a reload", async () => {
    await field("g3, b").fill("9");
    await shows("Infeasible");
    await field("g1, x1").fill("oops");
    await shows("Mend the marked cells");
    await page.reload();
    expect([await field("g1, x1").inputValue(), await field("g1, x1").getAttribute("aria-invalid")]).toEqual([
      "oops",
      "true",
    ]);
  });

  test("a dropped semicolon CSV is read, and its names stay text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "table.csv"));
      return transfer;
    }, `${name};q;b\n0,25;1;0,95`);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await shows("y* = 0.75");
    await shows(name);
    expect(await page.locator("img").count()).toBe(0);
  });

  test("a formula is solved, shared by link and downloaded", async () => {
    await field("Name or formula in a and x").fill("a*x");
    await shows("y* = 0.7220217");
    const other = await (await browser.newContext()).newPage();
    await other.goto(await page.getByRole("link").getAttribute("href"));
    await shows("y* = 0.7220217", answer(other));
    const [download] = await Promise.all([page.waitForEvent("download"), press("Download problem.json")]);
    expect(JSON.parse(readFileSync(await download.path(), "utf8")).overlap).toBe("a*x");
  });

  test("exact gives closed forms", async () => {
    await field("Backend").selectOption("exact");
    await shows("(9721 - sqrt(28030341))/6875");
  });

  test.each([
    ["Compare solutions", "Every order, the fairest and the cheapest", "No order reaches any other solution."],
    ["Compare backends", "Backends side by side", "(9721 - sqrt(28030341))/6875"],
  ])("%s runs on request, and an edit clears it", async (button, name, text) => {
    const card = page.getByRole("region", { name, exact: true });
    await press(button);
    await shows(text, card);
    await field("g3, b").fill("1.9");
    await expect.poll(() => card.innerText(), { timeout: 30_000 }).not.toContain(text);
    await press(button);
    await card.getByRole("table").waitFor();
  });

  test("HiGHS loads only for least cost", async () => {
    expect(requests.some((url) => url.includes("highs"))).toBe(false);
    await field("Selection").selectOption("least-cost");
    await shows("Cost 2.89234");
    expect(requests.some((url) => /highs.*wasm/.test(url))).toBe(true);
  });

  test("a long solve can be cancelled", async () => {
    await page.getByText("Random problem").click();
    await field("Constraints").fill("600");
    await field("Variables").fill("600");
    await field("Backend").selectOption("decimal");
    await field("Digits").fill("1000");
    await press("Generate");
    await shows("600 constraints", page.locator("main"));
    await answer().getByRole("button", { name: "Cancel" }).click();
    await shows("Cancelled");
  });
});
