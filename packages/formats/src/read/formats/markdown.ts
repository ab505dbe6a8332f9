import { refuse } from "../advice.js";
import type { Grid } from "../cells/grid.js";
import { lineCounter, lineEnds } from "../places.js";
import { keyOf } from "../statements.js";
import { splitGrid } from "./delimited.js";
import { cleanLatex } from "./latex.js";

/** The line under a table's header, such as `|---|:-:|`. */
const RULE = /^(?=.*\|)[ \t|:]*-[-|: \t]*$/gm;
/** Stands for an escaped bar while the cells are cut. */
const BAR = "\uE000";

export const looksLikeMarkdown = (text: string): boolean => text.slice(0, 1 << 17).search(RULE) >= 0;

/** The content of a text's one fenced block of code, on its own lines; the text itself if it has no such block. */
export function withoutFence(text: string): string {
  const parts =
    text.includes("```") || text.includes("~~~") ? text.split(/^[ \t]*(?:```+|~~~+(?=\w*$))[\w-]*[ \t]*$/m) : [];
  const aside = `${parts[0]}\n${parts[2]}`;
  if (parts.length !== 3 || looksLikeMarkdown(aside) || /=\s*[[(]?\d/.test(aside)) return text;
  return lineEnds(parts[0]) + parts[1];
}

function clean(cell: string): string {
  const bare = cell.replace(/^(\*{1,3}|_{1,3}|`)(.+)\1$/, "$2");
  return (/^\$.+\$$/.test(bare) ? cleanLatex(bare) : bare.replace(/\\([^\w\s])/g, "$1")).replaceAll(BAR, "|");
}

/** The one table of a Markdown page. Lines with no bar are prose, which may hold no statement such as b = 0.5. */
export function markdownGrid(text: string, name: string): Grid {
  const table = text.replace(/<!--[\s\S]*?-->/g, lineEnds).replaceAll("\\|", BAR);
  const lineAt = lineCounter(table);
  const gap = /\|[ \t]*\n(?:[^|\n]*\n)+(?=.*\|.*\n(?=.*\|)[ \t|:]*-[-|: \t]*$)/m.exec(table);
  const placeAt = (at: number): string => `${name}, line ${lineAt(at)}`;
  if (gap) refuse(placeAt(gap.index + gap[0].length), "a second table starts here; put each in a file of its own");
  const lines = table.replace(/^[^|\n]+$/gm, (prose, at: number) => {
    const statements = [...prose.matchAll(/(?:\b(\w+)[^\w=]*)?=\s*[$[(]*\s*\.?\d/g)];
    if (statements.some(([, word]) => keyOf(word)) || /^\W*\d[\d\s.,;]*$/.test(prose))
      refuse(placeAt(at), "these numbers stand outside the table; put them in it, or in a file of their own");
    return "# prose";
  });
  // Outer bars are optional, line by line.
  return splitGrid(lines.replace(/^[ \t]*\|/gm, ""), "|", { name, format: "Markdown", clean });
}
