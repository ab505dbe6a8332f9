import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { checkDimension, type VariableList } from "@overlap-minmax/problem";
import { isNumeric } from "./cells.js";
import type { ReadOptions, Row, RowSource } from "./source.js";

/** Which cells of a table hold what. Columns are counted from 0. */
export interface Layout {
  /** The rows before this one are titles and the header. */
  readonly firstData: number;
  readonly header?: Row;
  readonly nameColumn?: number;
  readonly demandColumn?: number;
  readonly variableColumns: readonly number[];
  readonly width: number;
}

const LABELS = new Map<string, VariableList>([
  ["cost", "cost"],
  ["costs", "cost"],
  ["weight", "weights"],
  ["weights", "weights"],
  ["lower", "lower"],
  ["upper", "upper"],
]);
const DEMAND = /^(b|demands?)$/i;
const NAME_HEADING = /^(|#|id|index|names?|rows?|constraints?|labels?)$/i;
/** What programs write for a missing number, and a number with a slip in it. */
const BROKEN_NUMBER = /^(nan|n\/?a|null|none|[+-]?inf(inity)?|true|false|-|#.*[!?A]|[+-]?\d*[.,]\d.*)$/i;

export const listLabel = (cell: string): VariableList | undefined => LABELS.get(cell.toLowerCase());

const isText = (cell: string): boolean => cell !== "" && !isNumeric(cell) && !BROKEN_NUMBER.test(cell);

/** The first column in which any of the rows has a cell. */
const marginOf = (rows: readonly Row[]): number =>
  Math.min(...rows.map(({ cells }) => cells.findIndex((cell) => cell !== "")));

function isHeading({ cells }: Row, margin: number): boolean {
  const filled = cells.slice(margin);
  if (filled.length === 1) return isText(filled[0]);
  const rest = filled.slice(1);
  if (filled.some((cell) => !isText(cell) && cell !== "" && !/^\d+$/.test(cell))) return false;
  if (rest.some((cell) => DEMAND.test(cell)) || !rest.some(isNumeric)) return filled.some(isText);
  // pandas numbers the columns from 0, over an empty corner.
  return filled[0] === "" && rest.length > 2 && rest.every((cell, k) => cell === String(k));
}

function findDemandColumn(header: Row, source: RowSource): number | undefined {
  const names = header.cells.map((cell) => cell.toLowerCase());
  const spelled = names.flatMap((name, k) => (name.startsWith("demand") && DEMAND.test(name) ? [k] : []));
  const found = spelled.length > 0 ? spelled : names.flatMap((name, k) => (name === "b" ? [k] : []));
  const inAlphabet =
    spelled.length === 0 && found.length === 1 && names[found[0] - 1] === "a" && names[found[0] + 1] === "c";
  if (found.length < 2 && !inAlphabet) return found[0];
  if (found.length === 2 && spelled.length === 0 && header.cells[found[0]] === "B" && header.cells[found[1]] === "b")
    return found[1];
  const reason = `it is unclear which column holds the demands; head that one "demand", and no other`;
  throw new MinmaxError("invalid-file", source.place(header.line, found[found.length - 1]), reason);
}

/** Works out the layout from the first non-empty rows, which have no trailing empty cells. */
export function detectLayout(rows: readonly Row[], source: RowSource, { name = "input", b }: ReadOptions): Layout {
  const margin = marginOf(rows);
  const firstData = rows.findIndex((row) => !isHeading(row, margin));
  if (firstData < 0)
    throw new MinmaxError("invalid-file", name, "it holds no rows of numbers; expected one row for each constraint");
  const data = rows.slice(firstData);
  const constraints = data.filter(({ cells }) => !cells.slice(0, margin + 2).some(listLabel));
  const dataWidth = (constraints[0] ?? data[0]).cells.length;

  let header: Row | undefined = rows[firstData - 1];
  if (header && header.cells.length - margin === 1 && dataWidth - margin > 1) header = undefined;
  // A title may sit to the left of a table that is itself indented.
  const left = marginOf(header ? [...data, header] : data);
  const firsts = data.map(({ cells }) => cells[left] ?? "");
  const named =
    firsts.some(listLabel) ||
    (firsts.some(isText) &&
      firsts.every((cell) => isText(cell) || cell === "" || (/^\d+$/.test(cell) && Number(cell) > 1))) ||
    (header !== undefined &&
      NAME_HEADING.test(header.cells[left] ?? "") &&
      firsts.every((cell) => !/[.,]\d/.test(cell) || isText(cell)));
  // R leaves out the corner above the row names.
  if (header && named && header.cells.length === dataWidth - 1 && !NAME_HEADING.test(header.cells[left])) {
    header = { line: header.line, cells: ["", ...header.cells] };
  }
  const width = Math.max(header?.cells.length ?? 0, dataWidth);
  const headed =
    header &&
    (b === undefined || b === "last"
      ? findDemandColumn(header, source)
      : header.cells.findLastIndex(
          (cell, k) => DEMAND.test(cell) && k === width - 1 && header.cells[k - 1]?.toLowerCase() !== "a",
        ));
  if (typeof b === "object" && header && headed !== undefined && headed >= 0) {
    const reason = `b is given twice: in the column ${describe(header.cells[headed])}, and apart from the file`;
    throw new MinmaxError("duplicate", source.place(header.line, headed), reason);
  }
  const demandColumn = typeof b === "object" ? undefined : (headed ?? width - 1);
  const first = left + +named;
  const variableColumns = Array.from({ length: Math.max(0, width - first) }, (_, k) => first + k).filter(
    (k) => k !== demandColumn,
  );
  if (variableColumns.length === 0) {
    const reason = "expected at least one entry of A and then b; if the file holds A alone, give b apart (--b)";
    throw new MinmaxError("invalid-shape", source.place(data[0].line, left), reason);
  }
  checkDimension(variableColumns.length, name);
  return { firstData, header, nameColumn: named ? left : undefined, demandColumn, variableColumns, width };
}
