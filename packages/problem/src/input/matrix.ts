import { describe, MinmaxError } from "@overlap-minmax/arithmetic";
import { accumulateCounts, columnsRise, findRepeat, type Matrix } from "../storage/matrix.js";
import { DOMAINS, type Domain, NumbersBuilder, type PlaceOf, readNumbers } from "./numbers.js";
import { badIndex, checkDimension, checkEntryCount, checkKeys, checkList, isIndex, isList, unwrap } from "./shape.js";
import type { Shape } from "./types.js";

function repeated(place: string, row: number, column: number): MinmaxError {
  return new MinmaxError("duplicate", place, `the entry at row ${row}, column ${column} is given twice`, {
    location: { key: "A", row, column },
  });
}

function fromRows(given: ArrayLike<unknown>, domain: Domain): Matrix {
  if (given.length === 0) throw new MinmaxError("invalid-shape", "A", "it is empty; expected at least one row");
  const [rows, columns] = [checkDimension(given.length, "A"), checkList(given[0], "A[0]").length];
  if (columns === 0) throw new MinmaxError("invalid-shape", "A[0]", "it is empty; expected at least one entry");
  checkEntryCount(rows * checkDimension(columns, "A[0]"), "A");
  const lists = Array.from(given, (list, row) => {
    try {
      return checkList(list, `A[${row}]`, columns, "as in the first row");
    } catch (error) {
      throw error instanceof MinmaxError ? error.at(error.place, { key: "A", row }) : error;
    }
  });
  const entries = new NumbersBuilder(rows * columns, domain);
  for (const [i, row] of lists.entries()) {
    const placeOf: PlaceOf = (j) => [`A[${i}][${j}]`, { key: "A", row: i, column: j }];
    entries.setAll(i * columns, row, placeOf);
  }
  return { rows, columns, entries };
}

function fromCoordinates({ rows, columns }: Shape, given: ArrayLike<unknown>, domain: Domain): Matrix {
  checkEntryCount(given.length, "A.entries");
  const rowStart = new Int32Array(rows + 1);
  for (let k = 0; k < given.length; k++) {
    const entry = given[k];
    const triple =
      isList(entry) && entry.length === 3 ? entry : checkList(entry, `A.entries[${k}]`, 3, "[row, column, value]");
    if (!isIndex(triple[0], rows)) throw badIndex(triple[0], rows, "row", `A.entries[${k}][0]`);
    if (!isIndex(triple[1], columns)) throw badIndex(triple[1], columns, "column", `A.entries[${k}][1]`);
    rowStart[triple[0] + 1]++;
  }
  accumulateCounts(rowStart);
  const triples = given as readonly (readonly [number, number, unknown])[];
  const next = rowStart.slice();
  const pattern = { rowStart, columnIndex: new Int32Array(given.length) };
  const entries = new NumbersBuilder(given.length, domain);
  const placeOf: PlaceOf = (k) => [`A.entries[${k}][2]`, { key: "A", row: triples[k][0], column: triples[k][1] }];
  triples.forEach(([i, j, a], k) => {
    pattern.columnIndex[next[i]] = j;
    entries.set(next[i]++, a, placeOf, k);
  });
  const isSorted = columnsRise(pattern);
  const repeat = isSorted ? undefined : findRepeat(pattern, columns);
  if (!repeat) return { rows, columns, entries, pattern: { ...pattern, isSorted } };
  const column = pattern.columnIndex[repeat.position];
  throw repeated(
    `A.entries[${triples.findLastIndex(([i, j]) => i === repeat.row && j === column)}]`,
    repeat.row,
    column,
  );
}

function allBelow(indices: Int32Array, size: number): boolean {
  for (let k = 0; k < indices.length; k++) if (indices[k] >>> 0 >= size) return false;
  return true;
}

function readIndices(list: ArrayLike<unknown>, size: number, what: string, place: string): Int32Array {
  const view = list instanceof Uint32Array ? new Int32Array(list.buffer, list.byteOffset, list.length) : list;
  if (view instanceof Int32Array && allBelow(view, size)) return view;
  const indices = new Int32Array(list.length);
  for (let k = 0; k < list.length; k++) {
    const index = typeof list[k] === "bigint" ? Number(list[k]) : list[k];
    if (!isIndex(index, size)) throw badIndex(index, size, what, `${place}[${k}]`);
    indices[k] = index;
  }
  return indices;
}

function fromCompressedRows({ rows, columns }: Shape, given: Record<string, unknown>, domain: Domain): Matrix {
  const values = checkList(given.values, "A.values");
  checkEntryCount(values.length, "A.values");
  const starts = checkList(given.rowStart, "A.rowStart", rows + 1, "one for each row and one for the end");
  const indices = checkList(given.columnIndex, "A.columnIndex", values.length, "one for each of A.values");
  const rowStart = readIndices(starts, values.length + 1, "value", "A.rowStart");
  for (let i = 0; i <= rows; i++) {
    if (i === 0 ? rowStart[0] === 0 : rowStart[i - 1] <= rowStart[i] && (i < rows || rowStart[i] === values.length))
      continue;
    throw new MinmaxError(
      "invalid-shape",
      `A.rowStart[${i}]`,
      `expected positions that rise from 0 to ${values.length}`,
    );
  }
  const pattern = { rowStart, columnIndex: readIndices(indices, columns, "column", "A.columnIndex") };
  const isSorted = columnsRise(pattern);
  const repeat = isSorted ? undefined : findRepeat(pattern, columns);
  if (repeat) throw repeated(`A.columnIndex[${repeat.position}]`, repeat.row, pattern.columnIndex[repeat.position]);
  const placeOf: PlaceOf = (k) => [
    `A.values[${k}]`,
    { key: "A", row: rowStart.findLastIndex((start) => start <= k), column: pattern.columnIndex[k] },
  ];
  return { rows, columns, pattern: { ...pattern, isSorted }, entries: readNumbers(values, domain, placeOf) };
}

/** Validates A in any of its four forms. */
export function readMatrix(input: unknown, domain: Domain = DOMAINS.A): Matrix {
  const given = unwrap(input);
  if (isList(given)) return fromRows(given, domain);
  if (typeof given !== "object" || given === null) {
    throw new MinmaxError("invalid-shape", "A", `expected a list of rows, or a sparse matrix, got ${describe(given)}`);
  }
  if (!("rows" in given || "columns" in given || "values" in given || "entries" in given))
    throw new MinmaxError(
      "invalid-shape",
      "A",
      "expected a list of rows, or {rows, columns, values}; convert this object to nested arrays",
    );
  const storage = "entries" in given ? ["entries"] : ["values", "rowStart", "columnIndex", "entries"];
  const parts = checkKeys(given, ["rows", "columns", ...storage], "A");
  const [rows, columns] = [checkDimension(parts.rows, "A.rows"), checkDimension(parts.columns, "A.columns")];
  if ("entries" in parts) return fromCoordinates({ rows, columns }, checkList(parts.entries, "A.entries"), domain);
  if (parts.rowStart !== undefined || parts.columnIndex !== undefined)
    return fromCompressedRows({ rows, columns }, parts, domain);
  checkEntryCount(rows * columns, "A");
  const values = checkList(parts.values, "A.values", rows * columns, "rows × columns");
  const placeOf: PlaceOf = (k) => {
    const [row, column] = [Math.floor(k / columns), k % columns];
    return [`A.values[${k}] (row ${row}, column ${column})`, { key: "A", row, column }];
  };
  return { rows, columns, entries: readNumbers(values, domain, placeOf) };
}
