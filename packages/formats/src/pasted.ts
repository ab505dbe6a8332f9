import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { lineCounter } from "./decode.js";
import { type Row, type RowSource, textPlace } from "./source.js";

/** `[…]`, `A = […]` or `A = np.array([…])`, after any comment lines or imports. */
export function looksPasted(text: string): boolean {
  const head = text.slice(0, 4096).replace(/^[ \t]*(?:[#%]|import |from ).*/gm, "");
  return /^\s*(?:\w+\s*=\s*)?(?:[\w.]+\(\s*)?\[[\s[]*[-+.\d]/.test(head);
}

/** The matrices of a MATLAB or Python snippet, by the name they are assigned to; a bare one is A. */
export function pastedMatrices(given: string, name: string): Map<string, RowSource> {
  const text = given.replace(/#.*|(?<!\d)%.*/g, "");
  const lineAt = lineCounter(text);
  const matrices = new Map<string, RowSource>();
  let [depth, nested, label, afterComma] = [0, false, "A", false];
  let rows: Row[] = [];
  let row: Row | undefined;
  const fail = (position: number, reason: string): never => {
    throw new MinmaxError("invalid-file", `${name}, line ${lineAt(position)}`, reason);
  };

  for (const { 0: token, 1: assigned, index } of text.matchAll(
    /\.\.\.[ \t]*\n|([A-Za-z]\w{0,30})[ \t]*=|\]'|[[\];,\n]|[^\s[\];,]+/g,
  )) {
    if (token === "]'" && label.toLowerCase() === "a")
      fail(index, "a transposed matrix is not read; paste it with one row for each constraint");
    if (token === "[") {
      if (++depth > 2) fail(index, "the brackets nest deeper than a matrix's");
      nested = depth === 2;
      row = undefined;
    } else if (token[0] === "]") {
      if (--depth < 0) fail(index, "this bracket closes nothing");
      row = undefined;
      if (depth > 0) continue;
      const key = label.toLowerCase();
      if (matrices.has(key)) fail(index, `${describe(label)} is given twice`);
      const own = rows;
      matrices.set(key, { format: "a pasted matrix", place: textPlace(name), forEach: (visit) => own.forEach(visit) });
      [rows, label] = [[], "A"];
    } else if (depth === 0) {
      if (assigned) label = assigned;
      else if (/^(?:\.?[*/^+-]|\)?\.T\b|\)[*/])/.test(token))
        fail(index, "arithmetic on a matrix is not read; paste its values");
    } else if (token === ";" || (token === "\n" && !nested)) row = undefined;
    else if (token === "," && afterComma) row?.cells.push("");
    else if (token !== "," && !token.endsWith("\n")) {
      if (!row) {
        row = { line: lineAt(index), cells: [] };
        rows.push(row);
      }
      row.cells.push(token);
    }
    afterComma = token === ",";
  }
  if (depth > 0) fail(text.length, "a bracket is never closed");
  return matrices;
}
