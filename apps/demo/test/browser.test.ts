import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import {
  browser,
  field,
  onSite,
  open,
  page,
  press,
  region,
  requests,
  shows,
  stall,
  unfold,
  url,
  view,
} from "./site.js";

onSite("the workbench's answers", () => {
  test("are explained step by step", async () => {
    await view("Why");
    await shows("Step 1 of 3", region("Why"));
    await page.getByRole("button", { name: "Next step" }).press("Enter");
    await shows("Step 2 of 3", region("Why"));
  });

  test("are marked in the grid, and read out from the chart", async () => {
    expect(await page.locator(".grid .mark:not(:empty)").allInnerTexts()).toEqual([
      "binding",
      "binding",
      "binding",
      "critical",
    ]);
    await field("Chart of solution").focus();
    await page.keyboard.press("ArrowDown");
    await shows("x2: ");
    await field("g3, b").fill("9");
    await shows("g3 falls short");
    await shows("Best effort");
  });

  test("say what is uncertain, and settle it", async () => {
    const row = (entries) => Array.from({ length: 36 }, (_, j) => entries[j] ?? 0);
    const links = Array.from({ length: 34 }, (_, k) => row({ [k]: 0.9, [k + 1]: 0.3 }));
    const chain = {
      A: [row({ 0: 0.6 }), ...links, row({ 35: 1 })],
      b: [0.2474074, ...links.map(() => 0.4948148), 0.9],
    };
    await open("chain.json", JSON.stringify({ ...chain, overlap: "product" }));
    await press("Settle with more digits");
    await field("Search solution").fill("x35");
    await shows("x35\t0.4123457\tfree");
    await page.reload();
    await shows("1–12 of 36");
  });

  test("are compared across functions, demands and levels", async () => {
    await press("Peer network");
    await view("What if");
    await field("Fourth function").fill("a*x");
    await shows("a*x: y* is 0.7368421", region("With another function"));
    await shows("school\t1.8\t", region("With a larger demand"));
    await press("Trace the cost curve");
    await page.getByRole("slider", { name: "Level" }).press("End");
    await shows("At level 0.6 the least cost is 3.2", region("With a higher level"));
  });

  test.each([
    [
      "Compare solutions",
      "Every order, the fairest and the cheapest",
      "every order. Other minimal solutions, which no order",
    ],
    ["Compare backends", "Backends side by side", "\t0\tpassed\t0.64387362"],
  ])("%s runs on request, and an edit clears it", async (button, name, text) => {
    await view("What if");
    await press(button);
    await shows(text, region(name));
    await field("g3, b").fill("1.9");
    await press(button);
    await region(name).getByRole("table").waitFor();
  });

  test("load at most 250 kB until least cost is used, which has no stepper", async () => {
    await shows("total flow", region("Flows"));
    await view("What if");
    await shows("product: y* is", region("With another function"));
    const files = [...new Set(requests)].map((sent) => `apps/demo/dist/${sent.slice(url.length) || "index.html"}`);
    expect(files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0)).toBeLessThan(250_000);
    await field("Selection").selectOption("least-cost");
    await shows("Cost 2.89234");
    await view("Why");
    await shows("no steps to show", region("Why"));
    expect(requests.some((sent) => /highs.*wasm/.test(sent))).toBe(true);
  });

  test("can be cancelled", async () => {
    await unfold("Random problem");
    await field("Constraints").fill("200");
    await field("Variables").fill("200");
    await unfold("Backend, precision and order");
    await field("Backend").selectOption("decimal");
    await field("Digits").fill("1000");
    await press("Generate");
    await shows("200 constraints", region("Problem"));
    await press("Cancel", region("Answer"));
    await shows("Cancelled");
    await press("Start again", region("Answer"));
    await press("Cancel", region("Answer"));
  });

  test("a download that was cancelled cannot be started again for another problem", async () => {
    await stall("download");
    await press("Download result.json");
    await press("Cancel", region("Answer"));
    await shows("Start again");
    await press("Peer network");
    await shows("y* = 0.55");
    expect(await region("Answer").innerText()).not.toContain("Start again");
  });

  test("opened from disk, the page says how to start it", async () => {
    const fromDisk = await browser.newPage();
    await fromDisk.goto(pathToFileURL("apps/demo/dist/index.html").href);
    await shows("npm run demo", fromDisk.locator("body"));
  });
});
