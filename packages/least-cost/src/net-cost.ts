// For multipliers λ ≥ 0 on the rows, the net cost of one variable is
//
//     φ(t) = cost·(t − low) − Σ_s λ_s·gain_s(t).
import { type Cell, Cells, type Sample } from "./cells.js";
import type { Presolved } from "./presolved.js";
import type { Variable } from "./variable.js";

/** A term that is only known to rise closes in slowly, so a search gives up after this many cells. */
const MOST_CELLS = 20_000;

/** The end of a narrowed range is found to a thousandth of the range, and errs outwards. */
const EDGE_HALVINGS = 10;

/** Finds the least φ of one variable at a time, by cutting the cells whose bound is below the best value so far. */
export class NetCost {
  /** The best t, its φ, and a value that no φ is below. */
  t = 0;
  value = 0;
  bound = 0;
  private variable!: Variable;
  private readonly cells: Cells;
  /** For each entry of the variable, λ over its row's scale; and Σ weight·O(a, low). */
  private weights = new Float64Array(0);
  private base = 0;
  /** The least that φ can be in each half of the last cell that was split. */
  private readonly bounds = new Float64Array(2);

  constructor(
    private readonly presolved: Presolved,
    keepsCells: boolean,
  ) {
    this.cells = new Cells(presolved, keepsCells);
  }

  minimise(variable: Variable, rates: Float64Array, tolerance: number): void {
    this.weigh(variable, rates);
    const whole = this.cells.whole(variable);
    this.value = this.bound = Number.POSITIVE_INFINITY;
    for (const end of [whole.left, whole.right]) this.see(end.t, this.valueAt(end));
    const [cells, bounds] = [[whole], [Number.NEGATIVE_INFINITY]];
    // Wide cells come first, so that a search that gives up has still narrowed every part of the range.
    for (let next = 0; next < cells.length; next++) {
      if (bounds[next] >= this.value - tolerance || next > MOST_CELLS) this.bound = Math.min(this.bound, bounds[next]);
      else {
        const halves = this.split(cells[next]);
        for (let side = 0; side < halves.length; side++) {
          cells.push(halves[side]);
          bounds.push(Math.max(bounds[next], this.bounds[side]));
        }
      }
    }
    this.bound = Math.min(this.bound, this.value);
  }

  /** After `minimise`: a range outside which φ is more than `room` above its least value. */
  within(room: number): [low: number, high: number] {
    const most = this.value + room;
    const edge = (cell: Cell, side: "left" | "right", halvings: number): number | undefined => {
      const halves = this.valueAt(cell[side]) > most && halvings < EDGE_HALVINGS ? this.split(cell) : [];
      if (halves.length === 0) return cell[side].t;
      const open = halves.filter((_, k) => this.bounds[k] <= most);
      if (side === "right") open.reverse();
      return open.reduce<number | undefined>((found, half) => found ?? edge(half, side, halvings + 1), undefined);
    };
    const whole = this.cells.whole(this.variable);
    const [low = this.t, high = this.t] = [edge(whole, "left", 0), edge(whole, "right", 0)];
    return [Math.min(this.t, low), Math.max(this.t, high)];
  }

  private weigh(variable: Variable, rates: Float64Array): void {
    const { slots, bottoms } = this.presolved.entries;
    const { start, end } = variable;
    if (this.weights.length < end - start) this.weights = new Float64Array(2 * (end - start));
    let base = 0;
    for (let k = start; k < end; k++) {
      this.weights[k - start] = rates[slots[k]];
      base += rates[slots[k]] * bottoms[k];
    }
    this.variable = variable;
    this.base = base;
  }

  private net(t: number, earned: number): number {
    return this.variable.cost * (t - this.variable.low) - (earned - this.base);
  }

  private valueAt({ t, numbers, at }: Sample): number {
    let earned = 0;
    for (let k = 0, count = this.variable.end - this.variable.start; k < count; k++)
      earned += this.weights[k] * numbers[at + k];
    return this.net(t, earned);
  }

  private see(t: number, value: number): void {
    if (value >= this.value) return;
    this.t = t;
    this.value = value;
  }

  /** A cell's halves, with their `bounds`. Each half's lines add up to one line, so φ is above its lower end. */
  private split(cell: Cell): readonly Cell[] {
    const { weights, variable } = this;
    cell.halves ??= this.cells.cut(variable, cell, weights);
    if (cell.halves.length === 0) return cell.halves;
    const { t, numbers, at } = cell.halves[0].right;
    const count = variable.end - variable.start;
    let atCut = 0;
    let atLeft = 0;
    let beforeCut = 0;
    let afterCut = 0;
    let atRight = 0;
    for (let k = 0; k < count; k++) {
      atCut += weights[k] * numbers[at + k];
      atLeft += weights[k] * numbers[at + count + k];
      beforeCut += weights[k] * numbers[at + 2 * count + k];
      afterCut += weights[k] * numbers[at + 3 * count + k];
      atRight += weights[k] * numbers[at + 4 * count + k];
    }
    this.see(t, this.net(t, atCut));
    this.bounds[0] = Math.min(this.net(cell.left.t, atLeft), this.net(t, beforeCut));
    this.bounds[1] = Math.min(this.net(t, afterCut), this.net(cell.right.t, atRight));
    return cell.halves;
  }
}
