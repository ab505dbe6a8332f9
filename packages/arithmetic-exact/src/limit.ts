import { MinmaxError } from "@overlap-minmax/arithmetic";
import { integersOf, type Ring, sizeOf } from "./ring.js";
import type { Surd } from "./surd.js";

/** An algebraic number is many integers. Together they may be as long as this many of the longest that is allowed. */
const INTEGERS_OF_A_NUMBER = 32;

/** Stops a computation whose numbers outgrow a number of digits, or that outlasts its time. */
export class Limit {
  private readonly bits: number;
  private readonly above: bigint;
  private readonly below: bigint;

  constructor(
    readonly maxDigits: number,
    readonly checkTime: () => void = () => {},
  ) {
    this.bits = Math.ceil(maxDigits * Math.log2(10));
    this.above = 1n << BigInt(this.bits);
    this.below = -this.above;
  }

  readonly surd = (value: Surd): Surd => {
    this.checkTime();
    return value.r < this.above && value.p < this.above && value.p > this.below ? value : this.refuse();
  };

  readonly polynomials = (polynomials: readonly Ring[]): void => {
    this.checkTime();
    const bits = sizeOf(polynomials);
    const count = polynomials.reduce((sum, p) => sum + integersOf(p).length, 0);
    if (bits > this.bits || bits * count > polynomials.length * INTEGERS_OF_A_NUMBER * this.bits) this.refuse();
  };

  checkPrecision(bits: number): void {
    this.checkTime();
    if (bits > INTEGERS_OF_A_NUMBER * this.bits) this.refuse();
  }

  refuse(): never {
    const reason = `the exact numbers outgrow ${this.maxDigits} digits; use the decimal backend, at any precision`;
    throw new MinmaxError("too-large", "backend exact", reason);
  }
}
