// Exports that programs may rely on, as thin adapters on the sweep and the error estimate.
import type { Vector } from "@overlap-minmax/arithmetic";
import { type Box, type Kernel, type Ledger, LOOSE, type Model, type Uniform } from "@overlap-minmax/problem";
import { pointOf, systemOf, toleranceAt } from "@overlap-minmax/problem/internal";
import { completeOrder } from "./order.js";
import { emptyStops, NO_ROW, type Stops } from "./stops.js";
import { estimateErrors } from "./sums/estimate/estimate.js";
import { type LevelError, levelErrorOf } from "./sums/estimate/level.js";
import { RowRounding } from "./sums/estimate/rounding.js";

/** @deprecated Told of each variable as a sweep settles it. `iterate` gives the same as steps. */
export interface Witness {
  held(ledger: Ledger<unknown>, j: number): void;
  lowered(ledger: Ledger<unknown>, j: number, from: unknown): void;
}

/** @deprecated A result's `uncertain` has what this lists. It records a selection, and estimates when asked. */
export class Doubts<T> implements Witness {
  readonly model: Model<T>;
  private stops: Stops<T>;
  private x: Vector<T>;
  /** Where the variables stood, if not at the uniform solution. */
  private start?: Vector<T>;
  private settled = 0;
  private readonly given = new Set<number>();

  /** `solved` says that the level of `top` is y*. Any other level is taken as given. */
  constructor(
    private readonly kernel: Kernel<T>,
    readonly top: Uniform<T>,
    private readonly solved: boolean,
  ) {
    this.model = kernel.model;
    this.stops = emptyStops(completeOrder(undefined, kernel.model.columns));
    this.x = top.ledger.x;
  }

  list(): number[] {
    const { top } = this;
    const system = systemOf(this.kernel);
    const origin = { level: top.level, critical: this.solved ? top.critical : [], start: this.start };
    const { listed } = estimateErrors(system, origin, system.at(this.x.slice()), this.stops);
    return [...new Set([...listed, ...this.given])].sort((j, k) => j - k);
  }

  held(ledger: Ledger<T>, j: number): void {
    this.x = ledger.x;
    this.stops.order[this.settled++] = j;
  }

  heldAll(ledger: Ledger<T>): void {
    this.start = this.x = ledger.x;
  }

  lowered(ledger: Ledger<T>, j: number, from: T): void {
    const { ar, overlap } = this.model;
    const { row } = pointOf(this.kernel, ledger).floor(j);
    let tookSlack = false;
    this.model.forColumn(j, (i, a) => {
      if (i === row) tookSlack = ar.compare(overlap.evaluate(a, from), overlap.evaluate(a, ledger.x[j])) > 0;
    });
    this.held(ledger, j);
    this.stops.row[j] = row !== null && tookSlack && ledger.standing(row) !== LOOSE ? row : NO_ROW;
  }

  /** Takes over the record of a whole selection. */
  recorded(x: Vector<T>, stops: Stops<T>): void {
    [this.x, this.stops] = [x, stops];
  }

  errorOf(i: number): T {
    return new RowRounding(this.model, this.x).of(i);
  }

  levelErrorOf(rows: readonly number[], box: Box<T>, level: T, highest: T): LevelError<T> {
    return levelErrorOf(systemOf(this.kernel), rows, (i) => this.errorOf(i), {
      box,
      level,
      range: [this.model.ar.zero, highest],
    });
  }

  settle(_ledger: Ledger<T>, j: number, x: T, from: T, error: T): void {
    const { ar } = this.model;
    if (ar.compare(error, toleranceAt(this.model, ar.compare(x, ar.zero) > 0 ? x : from)) > 0) this.given.add(j);
  }
}
