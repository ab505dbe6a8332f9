import { floatTieMargin } from "@overlap-minmax/arithmetic";
import { CHUNK } from "./loops.js";
import type { Terms } from "./terms.js";

/** The share of x over which a slope is estimated. A wrong estimate can only fail the test. */
const SLOPE_RUN = 2 ** -24;

/** The first probe is where the term should have lost this many margins, and the second this many times as far. */
const REACH = 1.25;

/** Keeps a term of 0 from giving 0 / 0. */
const LEAST_NORMAL = 2 ** -1022;

/**
 * Tests in bulk whether terms in rows with no slack hold their variables where they are. It passes a term only if it
 * loses over one margin at the first probe and at most two at the second. The variable is then within the four runs
 * that `leastReaching` counts as a tie, so the tie rule would leave it too.
 */
export class HoldTest {
  readonly a = new Float64Array(CHUNK);
  readonly x = new Float64Array(CHUNK);
  /** After `run`: 1 for each term that is certain to hold its variable, if that may go as low as its probe. */
  readonly holds = new Uint8Array(CHUNK);
  readonly probe = new Float64Array(CHUNK);
  private readonly term = new Float64Array(CHUNK);
  private readonly margin = new Float64Array(CHUNK);
  private readonly near = new Float64Array(CHUNK);
  private readonly far = new Float64Array(CHUNK);

  constructor(
    private readonly terms: Terms,
    private readonly noise: number,
  ) {}

  run(count: number): void {
    const { a, x, holds, probe, term, margin, near, far } = this;
    this.terms(a, 0, count, x, 1, term);
    for (let k = 0; k < count; k++) {
      margin[k] = this.noise * floatTieMargin(term[k]);
      probe[k] = x[k] * (1 - SLOPE_RUN);
    }
    this.terms(a, 0, count, probe, 1, near);
    for (let k = 0; k < count; k++) {
      // Adding the margin keeps the probes near x on a plateau, where nothing is lost.
      const lost = Math.abs(term[k] - near[k]) + margin[k] + LEAST_NORMAL;
      probe[k] = x[k] * (1 - (REACH * SLOPE_RUN * margin[k]) / lost);
    }
    this.terms(a, 0, count, probe, 1, near);
    for (let k = 0; k < count; k++) probe[k] = x[k] - REACH * (x[k] - probe[k]);
    this.terms(a, 0, count, probe, 1, far);
    for (let k = 0; k < count; k++) holds[k] = +(term[k] - near[k] > margin[k]) & +(term[k] - far[k] <= 2 * margin[k]);
  }
}
