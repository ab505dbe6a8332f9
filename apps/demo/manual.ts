// Puts the manual beside the workbench as web pages, so that its link works wherever the site is served.
import { readdirSync, readFileSync } from "node:fs";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";
import type { Plugin } from "vite";

const DOCS = new URL("../../docs/", import.meta.url);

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

function pageOf(markdown: string): string {
  const marked = new Marked(gfmHeadingId(), {
    walkTokens(token) {
      if (token.type !== "link") return;
      token.href = token.href.replace(/\.md(?=#|$)/, ".html");
      // The repository's other files are not on the site, so a link to one is only its name.
      if (token.href.startsWith("../")) token.type = "text";
    },
  });
  const [, title] = /^# (.*)/.exec(markdown) ?? [];
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>overlap-minmax: ${title}</title>
<link rel="icon" href="data:,">
<style>${STYLE}</style>
<nav><a href="../">The workbench</a> · <a href="guide.html">The guide</a></nav>
<main>${marked.parse(markdown, { async: false })}</main>
</html>
`;
}

export const manual: Plugin = {
  name: "manual",
  generateBundle() {
    for (const name of readdirSync(DOCS).filter((one) => one.endsWith(".md"))) {
      const source = pageOf(readFileSync(new URL(name, DOCS), "utf8"));
      this.emitFile({ type: "asset", fileName: `docs/${name.replace(/md$/, "html")}`, source });
    }
  },
};
