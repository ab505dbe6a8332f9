import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build, preview } from "vite";
import { onTestFinished, test } from "vitest";
import { LOOPBACK, onSite, page, shows } from "./site.js";

onSite("the manual's recipe for Vite", () => {
  test("builds a page that finds the least cost", async () => {
    const [, program] = /```ts\n([^`]*document\.body[^`]*)```/.exec(readFileSync("docs/other-programs.md", "utf8"));
    // From this folder, the library is found as an installed package is.
    const root = mkdtempSync("apps/demo/node_modules/.recipe-");
    onTestFinished(() => rmSync(root, { recursive: true }));
    writeFileSync(`${root}/app.js`, program);
    writeFileSync(`${root}/index.html`, '<link rel="icon" href="data:,"><script type="module" src="app.js"></script>');
    await build({ root, logLevel: "error" });
    const server = await preview({ root, preview: LOOPBACK });
    onTestFinished(() => server.close());
    await page.goto(server.resolvedUrls.local[0]);
    await shows("2.5", page.locator("body"));
  });
});
