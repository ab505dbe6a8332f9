import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const SITE = "apps/demo/dist/docs";

test("the workbench's manual leads to the reference", () => {
  expect(readFileSync(`${SITE}/guide.html`, "utf8")).toContain('href="reference/index.html"');
  expect(readFileSync(`${SITE}/reference/index.html`, "utf8")).toContain("least-cost");
});

test.each(["overlap-minmax", "overlap-minmax/least-cost", "overlap-minmax/formats"])(
  "every export of %s has a page",
  async (entry) => {
    const pages = readdirSync(`${SITE}/reference`, { recursive: true });
    const hasPage = (name) => pages.some((page) => page.endsWith(`${entry.replace("/", "_")}.${name}.html`));
    const names = Object.keys(await import(entry));
    expect([names.length > 0, names.filter((name) => !hasPage(name))]).toEqual([true, []]);
  },
);
