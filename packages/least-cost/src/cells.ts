// The cells into which pricing cuts a variable's range. A cell bounds each term from above by a line, which does not
// depend on the multipliers, so cells are kept: a later pricing only weighs them again.
import { floatTieMargin } from "@overlap-minmax/arithmetic";
import type { Presolved } from "./presolved.js";
import type { Variable } from "./variable.js";

/** A value of a variable, and its terms there: one for each of its entries, from `at` on. */
export interface Sample {
  readonly t: number;
  readonly numbers: Float64Array;
  readonly at: number;
}

export interface Cell {
  readonly left: Sample;
  readonly right: Sample;
  /** Its two halves, once it has been cut; none if it is too narrow for that. */
  halves?: readonly Cell[];
}

/** After a cut's terms come four more lists: the lines' values at the ends of the left half, and of the right half. */
const LISTS_OF_A_CUT = 5;

/** Numbers are taken from blocks of this many, and all cells are forgotten when they hold more than 64 MB. */
const BLOCK = 2 ** 13;
const MOST_NUMBERS = 2 ** 23;

export class Cells {
  private readonly wholes = new Map<Variable, Cell & { readonly count: number }>();
  private block = new Float64Array(0);
  private used = 0;
  private held = 0;
  private readonly column: Float64Array;

  constructor(
    private readonly presolved: Presolved,
    private readonly keeps: boolean,
  ) {
    this.column = presolved.column();
  }

  /**
   * The cell of a variable's present range. It is new if the range has changed, or the variable has new rows.
   * If cells are not kept, it takes the memory of all earlier ones.
   */
  whole(variable: Variable): Cell {
    const { from, to, start, end } = variable;
    if (!this.keeps) {
      this.used = 0;
      return { left: this.sample(variable, from, 1), right: this.sample(variable, to, 1) };
    }
    if (this.held > MOST_NUMBERS) {
      this.wholes.clear();
      this.held = 0;
    }
    let cell = this.wholes.get(variable);
    if (cell?.left.t !== from || cell.right.t !== to || cell.count !== end - start) {
      cell = { left: this.sample(variable, from, 1), right: this.sample(variable, to, 1), count: end - start };
      this.wholes.set(variable, cell);
    }
    return cell;
  }

  /**
   * Cuts a cell in two, and bounds each half by a line above every term: the secant of a linear or convex one; for a
   * concave one, the other half's secant carried on; a padded secant, where its bend is bounded; and the value at the
   * right end, where it is only known to rise. `weights` says which terms matter most now.
   */
  cut(variable: Variable, { left, right }: Cell, weights: Float64Array): Cell[] {
    const [p, q, count] = [left.t, right.t, variable.end - variable.start];
    const m = this.placeOfCut(variable, p, q, weights);
    if (!(p < m && m < q)) return [];
    const middle = this.sample(variable, m, LISTS_OF_A_CUT);
    const { numbers, at } = middle;
    const { entries, shapes } = this.presolved;
    const { noise = 1 } = this.presolved.kernel.model.overlap;
    const ratio = (m - p) / (q - m);
    for (let k = 0; k < count; k++) {
      const first = shapes.after(entries.shapes[variable.start + k], p);
      const low = left.numbers[left.at + k];
      const mid = numbers[at + k];
      const high = right.numbers[right.at + k];
      const bulges = shapes.curvatureOf(first) === "concave" && shapes.ends[first] >= q;
      // Two kinks may be a rounding apart. The secant between them has no true digit, and carrying it on magnifies that.
      const rounding = noise * floatTieMargin(high);
      const padLeft = shapes.heightAboveSecant(first, p, m);
      const padRight = shapes.heightAboveSecant(shapes.after(first, m), m, q);
      // A padded secant is used where it lies lower, on average, than the value at the right end.
      // A term that reaches its cap has a kink there.
      const cap = this.capOf(variable, k);
      const sagsLeft = !bulges && mid < cap && 2 * padLeft <= mid - low;
      const sagsRight = !bulges && high < cap && 2 * padRight <= high - mid;
      numbers[at + count + k] = bulges ? mid - (high - mid - rounding) * ratio : sagsLeft ? low + padLeft : mid;
      numbers[at + 2 * count + k] = sagsLeft ? mid + padLeft : mid;
      numbers[at + 3 * count + k] = bulges ? mid : sagsRight ? mid + padRight : high;
      numbers[at + 4 * count + k] = bulges ? mid + (mid - low + rounding) / ratio : sagsRight ? high + padRight : high;
    }
    return [
      { left, right: middle },
      { left: middle, right },
    ];
  }

  private capOf(variable: Variable, k: number): number {
    return this.presolved.entries.bottoms[variable.start + k] + this.presolved.capOf(variable, variable.start + k);
  }

  private sample(variable: Variable, t: number, lists: number): Sample {
    const { start, end } = variable;
    const size = lists * (end - start);
    if (this.used + size > this.block.length) [this.block, this.used] = [new Float64Array(Math.max(BLOCK, size)), 0];
    const sample = { t, numbers: this.block, at: this.used };
    this.used += size;
    this.held += size;
    this.presolved.termsAt(start, end, t, this.column);
    for (let k = 0; k < end - start; k++) this.block[sample.at + k] = Math.min(this.column[k], this.capOf(variable, k));
    return sample;
  }

  /** The kink of a weighted term that is nearest to the middle of a cell; the middle, if it has none. */
  private placeOfCut({ start, end: stop }: Variable, p: number, q: number, weights: Float64Array): number {
    const { entries, shapes } = this.presolved;
    const middle = (p + q) / 2;
    let cut = middle;
    let distance = (q - p) / 2;
    for (let k = start; k < stop; k++) {
      if (weights[k - start] === 0) continue;
      for (let stretch = entries.shapes[k]; shapes.ends[stretch] < q; stretch++) {
        const end = shapes.ends[stretch];
        if (end <= p || Math.abs(end - middle) >= distance) continue;
        cut = end;
        distance = Math.abs(end - middle);
      }
    }
    return cut;
  }
}
