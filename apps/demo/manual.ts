// Puts the manual beside the workbench as web pages, so that its link works wherever the site is served.
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Plugin } from "vite";

const DOCS = new URL("../../docs/", import.meta.url);
const REFERENCE = new URL("../reference/dist/", import.meta.url);

const STYLE = `
:root { color-scheme: light dark; font: 16px / 1.55 system-ui, sans-serif }
body { max-width: 52em; padding: 0 16px 48px; margin: 0 auto }
nav { padding-top: 16px }
pre, table { display: block; overflow: auto }
pre { padding: 12px; background: #8882; border-radius: 6px }
code { font-size: 0.9em; overflow-wrap: break-word }
table { border-collapse: collapse }
th, td { padding: 4px 10px; text-align: left; vertical-align: top; border-bottom: 1px solid #8885 }
`;

const titleOf = (markdown: string): string => /^# (.*)/.exec(markdown)?.[1] ?? "";

function pageOf(markdown: string, links: readonly string[]): string {
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if (token.type !== "link") return;
      token.href = token.href.replace(/\.md(?=#|$)/, ".html");
      // The repository's other files are not on the site, so a link to one is only its name.
      if (token.href.startsWith("../")) token.type = "text";
    },
  });
  // What scrolls sideways must be within reach of the keyboard.
  const body = marked.parse(markdown, { async: false }).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>overlap-minmax: ${titleOf(markdown)}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<nav><a href="../">The workbench</a> · ${links.join(" · ")}</nav>
<main>${body}</main>
</html>
`;
}

export const manual: Plugin = {
  name: "manual",
  generateBundle() {
    const pages = readdirSync(DOCS)
      .filter((name) => name.endsWith(".md"))
      .map((name) => ({ name: name.replace(/md$/, "html"), markdown: readFileSync(new URL(name, DOCS), "utf8") }));
    const links = pages.map(({ name, markdown }) => `<a href="${name}">${titleOf(markdown)}</a>`);
    links.push('<a href="reference/index.html">API reference</a>');
    for (const { name, markdown } of pages)
      this.emitFile({ type: "asset", fileName: `docs/${name}`, source: pageOf(markdown, links) });
  },
  writeBundle({ dir = "dist" }) {
    if (existsSync(REFERENCE)) cpSync(REFERENCE, join(dir, "docs", "reference"), { recursive: true });
    else this.warn("apps/reference is not built, so the site has no API reference");
  },
};
