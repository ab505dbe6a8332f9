// A kernel whose rows are taken without their largest terms. With the other variables as they are, row i then needs
//
//     O(a_ij, x_j) ≥ b_i − (the other terms, less their `faults` largest),
//
// which is an ordinary need. So y*, binding variables, steps, enumeration, ranges and verification run on it unchanged.
import { tieMargin, type Vector } from "@overlap-minmax/arithmetic";
import { sideOf, tieSide } from "@overlap-minmax/arithmetic/internal";
import { rowLevel } from "@overlap-minmax/bisection";
import {
  type Blockers,
  type Box,
  isPlain,
  type Kernel,
  type Ledger,
  LOOSE,
  type Model,
  type Need,
  PortableKernel,
  SHORT,
  type Standing,
  valueAtLevel,
  withDemands,
} from "@overlap-minmax/problem";
import { type Loss, modelOfLosses } from "./losses.js";
import { LossFinder, type WorstLoss } from "./worst-loss.js";

const rising = (variables: readonly number[]): number[] => variables.toSorted((j, k) => j - k);

export class FaultKernel<T> implements Kernel<T> {
  readonly name: string;
  readonly model: Model<T>;
  readonly finder: LossFinder<T>;

  constructor(
    private readonly plain: Kernel<T>,
    readonly faults: number,
  ) {
    [this.name, this.model, this.finder] = [plain.name, plain.model, new LossFinder(plain, faults)];
  }

  rowBalance(i: number, level: T, box: Box<T>): T {
    return this.atLevel(i, level, box).residual;
  }

  /** Solves the row of the worst loss in closed form, and then that of the loss which is worst there, until one holds. */
  exactLevel(i: number, box: Box<T>, high: T, demand: T): T {
    const { ar, b } = this.model;
    for (let [level, worst] = [ar.zero, this.atLevel(i, high, box)]; ; ) {
      const loss = { constraint: i, variables: worst.leaders.slice(0, this.faults) };
      const row = new PortableKernel(withDemands(modelOfLosses(this.model, [loss]), [demand]));
      level = rowLevel(row, 0, box, level, high);
      worst = this.atLevel(i, level, box);
      if (ar.compare(ar.add(b[i], worst.residual), demand) >= 0 || ar.compare(level, high) >= 0) return level;
    }
  }

  ledger(x: Vector<T>, flat?: boolean): FaultLedger<T> {
    return new FaultLedger(this, this.plain.ledger(x.slice(), flat), x);
  }

  private atLevel(i: number, level: T, box: Box<T>): WorstLoss<T> {
    return this.finder.of(i, isPlain(box) ? () => level : (j) => valueAtLevel(this.model.ar, box, j, level));
  }
}

export class FaultLedger<T> implements Ledger<T> {
  /** If set, it is told of the loss behind each row that stops or holds a variable. */
  onLoss?: (loss: Loss) => void;
  /** A whole row with this much slack is loose after any loss, even of one more variable, since no term is above 1. */
  private readonly safe: T;

  /** `whole` has the rows' sums with no loss, at a copy of x. A row's worst loss is found when it is asked for. */
  constructor(
    private readonly kernel: FaultKernel<T>,
    private readonly whole: Ledger<T>,
    readonly x: Vector<T>,
    private readonly known: (WorstLoss<T> | undefined)[] = new Array(kernel.model.rows).fill(undefined),
  ) {
    this.safe = kernel.model.ar.from(kernel.faults + 2);
  }

  balance(i: number): T {
    return this.worst(i).residual;
  }

  standing(i: number): Standing {
    const { ar, b } = this.kernel.model;
    return this.isSafe(i) ? LOOSE : tieSide(ar, this.balance(i), b[i]);
  }

  rowsThatAre(standing: Standing): number[] {
    return [...this.known.keys()].filter((i) => this.standing(i) === standing);
  }

  slacks(): Vector<T> {
    const { ar, rows } = this.kernel.model;
    const slacks = ar.vector(rows, ar.zero);
    for (let i = 0; i < rows; i++) if (this.standing(i) === LOOSE) slacks[i] = this.balance(i);
    return slacks;
  }

  lost(i: number): number[] {
    return rising(this.worst(i).leaders.slice(0, this.kernel.faults));
  }

  spareOf(i: number, j: number): T {
    const { ar } = this.kernel.model;
    const { residual, leaders, terms } = this.worst(i);
    const rank = leaders.indexOf(j);
    // If j is among the lost, the largest term that is left fails in its place.
    return rank < 0 ? residual : ar.add(residual, ar.sub(terms[rank], terms[this.kernel.faults] ?? ar.zero));
  }

  blockers(j: number): Blockers<T> {
    const { model, faults } = this.kernel;
    const { ar, b, overlap } = model;
    const needs: (Need<T> & { readonly isTight: boolean })[] = [];
    model.forColumn(j, (row, a) => {
      if (this.isSafe(row) || ar.compare(b[row], ar.zero) === 0) return;
      const { residual, leaders, terms } = this.worst(row);
      const term = overlap.evaluate(a, this.x[j]);
      const isTight = tieSide(ar, this.spareOf(row, j), b[row]) !== LOOSE;
      const target = isTight ? term : ar.sub(leaders.includes(j) ? (terms[faults] ?? ar.zero) : term, residual);
      if (isTight || ar.compare(target, ar.zero) > 0)
        needs.push({ row, a, target, isTight, margin: tieMargin(ar, isTight ? term : b[row]) });
    });
    // The row that needs the largest term is likely to set the floor, and is tried first.
    needs.sort((p, q) => ar.compare(p.target, q.target));
    const told = <Found extends Need<T>>(need?: Found): Found | undefined => {
      if (need)
        this.onLoss?.({
          constraint: need.row,
          variables: rising(
            this.worst(need.row)
              .leaders.filter((k) => k !== j)
              .slice(0, faults),
          ),
        });
      return need;
    };
    const next = (trial: T): Need<T> | undefined => {
      for (let need = needs.pop(); need; need = needs.pop())
        if (sideOf(ar, ar.sub(overlap.evaluate(need.a, trial), need.target), need.margin) === SHORT) return told(need);
      return undefined;
    };
    return { next, findTight: (holds) => told(needs.find(({ isTight, a }) => isTight && holds(a)))?.row };
  }

  lower(j: number, to: T): void {
    this.whole.lower(j, to);
    this.x[j] = to;
    this.kernel.model.forColumn(j, (i) => {
      this.known[i] = undefined;
    });
  }

  clone(): FaultLedger<T> {
    return new FaultLedger(this.kernel, this.whole.clone(), this.x.slice(), this.known.slice());
  }

  private isSafe(i: number): boolean {
    return this.kernel.model.ar.compare(this.whole.balance(i), this.safe) > 0;
  }

  private worst(i: number): WorstLoss<T> {
    const { x } = this.whole;
    this.known[i] ??= this.kernel.finder.of(i, (j) => x[j]);
    return this.known[i];
  }
}
