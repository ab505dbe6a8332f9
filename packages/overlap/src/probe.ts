import { type Arithmetic, float64, tieMargin } from "@overlap-minmax/arithmetic";
import { withRounding } from "@overlap-minmax/expression";
import type { BoundOverlap } from "./bind.js";

/** O1 to O5 are the axioms. `range` is O: [0,1]² → [0,1]; the last two compare declarations with `evaluate`. */
export type Axiom = "range" | "O1" | "O2" | "O3" | "O4" | "O5" | "inverse" | "pieces";

/** One value of the function. */
export interface Witness {
  readonly a: number;
  readonly x: number;
  readonly value: number;
}

export interface AxiomFailure {
  readonly axiom: Axiom;
  /** Whether the solver relies on what failed. If not, its answers still hold. */
  readonly fatal: boolean;
  /** What failed, with the counterexample. */
  readonly message: string;
  readonly counterexample: readonly Witness[];
}

/** Rounding in an arbitrary formula can be far above that of a sum, so the check forgives this many tie margins. */
const NOISE_MARGINS = 1024;

/** A function under test: its grid, and the first counterexample to each claim. */
export class Probe<T> {
  readonly failures: AxiomFailure[] = [];
  readonly noise: T;
  /** The same on float64, where the cases of an `if` are compared. */
  readonly leastJump = NOISE_MARGINS * tieMargin(float64, 1);
  /** The grid's indices from the middle outwards, so that a counterexample has ordinary numbers where it can. */
  readonly fromTheMiddle: readonly number[];
  private readonly claims = new Set<string>();

  constructor(
    readonly ar: Arithmetic<T>,
    readonly overlap: BoundOverlap<T>,
    readonly grid: readonly T[],
  ) {
    this.noise = ar.mul(tieMargin(ar, ar.one), ar.from(NOISE_MARGINS + (overlap.noise ?? 1)));
    const offCentre = (k: number): number => Math.abs(2 * k + 1 - grid.length);
    this.fromTheMiddle = grid.map((_, k) => k).sort((k, l) => offCentre(k) - offCentre(l));
  }

  /** Whether the formula's own rounding at these points explains a difference, as beside a steep root it may. */
  isRounding(difference: T, points: readonly (readonly [T, T])[]): boolean {
    const { ar } = this;
    const { expression } = this.overlap;
    if (!expression || ar.exact) return false;
    const roundoffs = points.reduce((sum, [a, x]) => sum + (withRounding(expression, ar, a, x).error || 0), 0);
    return ar.toNumber(ar.div(ar.abs(difference), ar.roundoff)) <= roundoffs;
  }

  /** Whether `a` is above `b` by more than rounding explains. */
  exceeds(a: T, b: T): boolean {
    return this.ar.compare(this.ar.sub(a, b), this.noise) > 0;
  }

  differs(a: T, b: T): boolean {
    return this.exceeds(a, b) || this.exceeds(b, a);
  }

  fail(axiom: Axiom, fatal: boolean, claim: string, points: readonly (readonly [T, T])[], detail?: string): void {
    if (this.claims.has(claim)) return;
    this.claims.add(claim);
    const { toNumber } = this.ar;
    const counterexample = points.map(([a, x]) => ({
      a: toNumber(a),
      x: toNumber(x),
      value: toNumber(this.overlap.evaluate(a, x)),
    }));
    const values = counterexample.map(({ a, x, value }) => `O(${a}, ${x}) = ${Number(value.toPrecision(12))}`);
    const message = `${claim}: ${[...values, ...(detail ? [detail] : [])].join(", ")}`;
    this.failures.push({ axiom, fatal, message, counterexample });
  }
}
