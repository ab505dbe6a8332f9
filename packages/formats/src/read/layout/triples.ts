import { compareLiterals, float64, type Numeric, parseRatio, tidy } from "@overlap-minmax/arithmetic";
import { accumulateCounts, type CsrMatrix, checkNumber, findRepeat, type Shape } from "@overlap-minmax/problem";
import { refuseAs, remedy, rethrowAt } from "../advice.js";
import { domainOf, Values } from "../cells/kinds.js";
import { REPEATS, type ReadOptions, type Repeats } from "../options.js";

/** A matrix as its entries in any order, counted from 0. */
export interface Triples extends Shape {
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly values: Values;
}

/** The sum over `divisor`, with nothing rounded. */
function exactSum(values: readonly Numeric[], divisor: number): string {
  let [top, bottom] = [0n, 1n];
  for (const { numerator, denominator } of values.map(parseRatio)) {
    if (bottom % denominator === 0n) top += numerator * (bottom / denominator);
    else if (denominator % bottom === 0n) [top, bottom] = [top * (denominator / bottom) + numerator, denominator];
    else [top, bottom] = [top * denominator + numerator * bottom, bottom * denominator];
  }
  return `${top}/${bottom * BigInt(divisor)}`;
}

function combine(values: readonly Numeric[], repeats: Repeats, keepDigits: boolean): Numeric {
  if (repeats === "max" || repeats === "min") {
    const order = (p: Numeric, q: Numeric): number =>
      typeof p === "number" && typeof q === "number" ? p - q : compareLiterals(p, q);
    return values.reduce((best, next) => (order(next, best) > 0 === (repeats === "max") ? next : best));
  }
  const divisor = repeats === "mean" ? values.length : 1;
  const rounded = values.reduce<number>((sum, value) => sum + float64.from(value), 0) / divisor;
  const clean = tidy(float64, rounded, rounded);
  if (!keepDigits) return clean;
  const exact = exactSum(values, divisor);
  return compareLiterals(exact, clean) === 0 ? clean : exact;
}

/** Sorts entries into compressed rows, and makes one entry of each pair that comes more than once. */
export function compress(
  triples: Triples,
  options: ReadOptions,
  describe: (index: number) => { place: string; pair: string },
  demandColumn = -1,
): { A: CsrMatrix & { columnIndex: Int32Array; rowStart: Int32Array }; facts: string[] } {
  const { rows, columns, row, column, values } = triples;
  const rowStart = new Int32Array(rows + 1);
  let sorted = true;
  for (let k = 0; k < row.length; k++) {
    rowStart[row[k] + 1]++;
    if (k > 0 && row[k] < row[k - 1]) sorted = false;
  }
  accumulateCounts(rowStart);
  if (sorted && !findRepeat({ rowStart, columnIndex: column }, columns))
    return { A: { rows, columns, rowStart, columnIndex: column, values: values.finish(row.length) }, facts: [] };

  const next = rowStart.slice();
  const origin = new Int32Array(row.length);
  for (let k = 0; k < row.length; k++) origin[next[row[k]]++] = k;
  const [columnIndex, merged] = [new Int32Array(row.length), new Values(row.length)];
  /** Where each column's entry was put last. */
  const positions = new Int32Array(columns).fill(-1);
  const domain = domainOf("A", options);
  const groups = new Map<number, { index: number; values: Numeric[] }>();
  let [count, repeated] = [0, 0];
  for (let i = 0, at = 0; i < rows; i++) {
    const [start, end] = [count, rowStart[i + 1]];
    for (; at < end; at++) {
      const k = origin[at];
      const position = positions[column[k]];
      if (position < start) {
        positions[column[k]] = count;
        columnIndex[count] = column[k];
        merged.set(count++, values.get(k));
      } else if (options.repeats === undefined) {
        const { place, pair } = describe(k);
        refuseAs("duplicate", place, `${pair} is given twice`, ...REPEATS.map((rule) => remedy("repeats", rule)));
      } else if (!groups.get(position)?.values.push(values.get(k)))
        groups.set(position, { index: k, values: [merged.get(position), values.get(k)] });
    }
    rowStart[i + 1] = count;
    if (groups.size === 0) continue;
    for (const [position, group] of groups) {
      const value = combine(group.values, options.repeats ?? "max", options.keepDigits ?? true);
      const rounded = float64.from(value);
      try {
        if (columnIndex[position] !== demandColumn) checkNumber(rounded === domain.most ? value : rounded, domain);
      } catch (error) {
        const { place, pair } = describe(group.index);
        rethrowAt(error, `${place}, the ${options.repeats} of ${pair}`);
      }
      merged.set(position, value);
    }
    repeated += groups.size;
    groups.clear();
  }
  const A = { rows, columns, rowStart, columnIndex: columnIndex.subarray(0, count), values: merged.finish(count) };
  const fact = `the ${options.repeats} of ${repeated} repeated ${repeated === 1 ? "pair" : "pairs"}`;
  return { A, facts: repeated > 0 ? [fact] : [] };
}
