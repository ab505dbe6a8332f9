import { confirm, remedy, someOf } from "../advice.js";
import { isNumeric, NUMBER, TEXT } from "../cells/kinds.js";
import type { Sniffer } from "./sniffer.js";
import { withoutMark } from "./words.js";

/**
 * The lines that start with a comment mark and yet are rows. `fits` says whether a line is as wide as the table, and
 * `startsWithName` whether the table's first column holds names.
 */
export function sniffMarkedRows(sniffer: Sniffer, fits: (r: number) => boolean, startsWithName: boolean): Set<number> {
  const { grid, options } = sniffer;
  const marked = options.comments === "skip" ? [] : [...grid.marked];
  const wide = marked.filter(fits);
  // "#2" is how people number things. Such a line of mostly numbers is a row, even if it has lost or gained a cell.
  const mayBeRow = (r: number): boolean => fits(r) || grid.count(r, NUMBER) >= grid.count(r, TEXT);
  const numbered = marked.filter((r) => startsWithName && /^#\d+(?![\d.,])/.test(grid.text(r, 0)) && mayBeRow(r));
  if (wide.length + numbered.length === 0) return new Set();
  if (options.comments === "keep") {
    // A mark that touches a name, as in #general, is part of it.
    for (const r of wide)
      if (!startsWithName || /^[#%/]+\s/.test(grid.text(r, 0))) grid.replace(r, 0, withoutMark(grid.text(r, 0)));
    return new Set([...wide, ...numbered]);
  }

  // If no other line holds a number, the marks must belong to names.
  let alone = true;
  for (let r = 0; alone && r < grid.rows; r++) alone = grid.marked.has(r) || !grid.holds(r, NUMBER);
  const named = wide.filter((r) => alone && !isNumeric(withoutMark(grid.text(r, 0))));
  const rows = new Set(numbered.length > 0 ? numbered : named);

  const guess = (some: number[], what: string, finding: string, taken: string, other: string): void => {
    const lines = `${what} on line${some.length > 1 ? "s" : ""} ${someOf(some, (r) => grid.line(r))}`;
    sniffer.guess(some[0], 0, `${lines} ${finding}`, confirm("comments", taken), remedy("comments", other));
  };
  const skipped = wide.filter((r) => !rows.has(r));
  if (skipped.length > 0) guess(skipped, "the comment", "is as wide as the table, and was skipped", "skip", "keep");
  if (rows.size > 0 && !alone) guess(numbered, "the #", "was read as part of a name", "keep", "skip");
  return rows;
}
