// An overlap problem as a monotone system, on any kernel.
import type { Vector } from "@overlap-minmax/arithmetic";
import { tieSide } from "@overlap-minmax/arithmetic/internal";
import { type Floor, LOOSE, rowsWithStanding, type Standing, TIGHT } from "@overlap-minmax/system/internal";
import { declaredSlack } from "../deprecated.js";
import type { Blockers, Ledger } from "../kernel/kernel.js";
import type { Violation } from "../results.js";
import { SumPoint } from "./point.js";
import { SumSystem } from "./system.js";
import { violationOf } from "./violation.js";

export class KernelSystem<T> extends SumSystem<T, KernelPoint<T>> {
  residual(i: number, level: T, box = this.model.box): T {
    return this.kernel.rowBalance(i, level, box);
  }

  at(x: Vector<T>, finished?: KernelPoint<T>, flat = false): KernelPoint<T> {
    return new KernelPoint(this, this.kernel.ledger(x, flat, finished?.ledger));
  }
}

/**
 * Rows that are tight in fact, though their sums show slack. On a steep term the last place of x is worth far more than
 * a tie margin, so the value that a row stops a variable at can leave that row well above its demand.
 */
interface Spent<T> {
  readonly rows: Set<number>;
  /** The floors that those rows set. */
  readonly floors: Map<number, Floor<T>>;
}

/** A kernel's ledger, which has the sums, and what is known beyond them. */
export class KernelPoint<T> extends SumPoint<T> {
  constructor(
    system: SumSystem<T>,
    readonly ledger: Ledger<T>,
    private spent?: Spent<T>,
  ) {
    super(system, ledger.x);
  }

  residual(i: number): T {
    return this.ledger.balance(i);
  }

  standing(i: number): Standing {
    return this.spent?.rows.has(i) ? TIGHT : this.ledger.standing(i);
  }

  rowsThatAre(standing: Standing): number[] {
    return this.spent ? rowsWithStanding(this, this.system.b.length, standing) : this.ledger.rowsThatAre(standing);
  }

  slacks(): Vector<T> {
    const slacks = this.ledger.slacks();
    for (const i of this.spent?.rows ?? []) slacks[i] = this.system.ar.zero;
    return slacks;
  }

  slackFor(i: number, j: number): T {
    if (this.spent?.rows.has(i)) return this.system.ar.zero;
    return declaredSlack(this.ledger, i, j) ?? this.ledger.balance(i);
  }

  needsWholeTerm(i: number, j: number): boolean {
    const declared = declaredSlack(this.ledger, i, j);
    return (declared === undefined ? this.standing(i) : tieSide(this.system.ar, declared, this.system.b[i])) !== LOOSE;
  }

  blockers(j: number): Blockers<T> {
    return this.ledger.blockers(j);
  }

  batches(order: Int32Array): Iterable<Int32Array> | undefined {
    return this.ledger.batches?.(order);
  }

  override floor(j: number): Floor<T> {
    const known = this.spent?.floors.get(j);
    return known ? this.floorAbove(j, known) : super.floor(j);
  }

  lower(j: number, to: T): void {
    this.ledger.lower(j, to);
  }

  tighten(row: number): void {
    if (this.standing(row) !== LOOSE) return;
    const { ar, model, plateaus } = this.system;
    this.spent ??= { rows: new Set(), floors: new Map() };
    const { rows, floors } = this.spent;
    rows.add(row);
    model.forRow(row, (j, a) => {
      if (!this.needsWholeTerm(row, j)) return;
      const [value, known] = [plateaus.floorInTightRow(row, a, j, this.x[j]), floors.get(j)];
      if (!known || ar.compare(value, known.value) > 0) floors.set(j, { value, row });
    });
  }

  violation(i: number): Violation<T> {
    return violationOf(this.system.kernel, this.ledger, i);
  }

  clone(): this {
    const spent = this.spent && { rows: new Set(this.spent.rows), floors: new Map(this.spent.floors) };
    return new KernelPoint(this.system, this.ledger.clone(), spent) as this;
  }
}
