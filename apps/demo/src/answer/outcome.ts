import type { Optimal, Problem, Result } from "overlap-minmax";
import type { Draft } from "../document/draft.js";

/** A result, with the draft that it answers. */
export interface Outcome {
  readonly draft: Draft;
  readonly problem: Problem;
  readonly result: Result;
}

export interface Solved extends Outcome {
  readonly result: Optimal;
}

export const isSolved = (outcome: Outcome): outcome is Solved => outcome.result.status === "optimal";
