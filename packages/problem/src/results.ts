/** Results as plain data: what the facade returns, and what the writers take. V is number on float64, else string. */
import type { Numeric, Roots } from "@overlap-minmax/arithmetic";

export type Selection = "order" | "leximax" | "least-cost";

/** How a result was computed. */
export interface Provenance {
  readonly overlap: string;
  readonly backend: string;
  /** `simd`, `scalar` or `portable`. */
  readonly kernel: string;
  /** On `adaptive`, if float64 left doubt: the decimal digits that were used. */
  readonly digits?: number;
  /**
   * On `adaptive`, if values are still uncertain: why it tried no more digits. The function runs on float64 only; the
   * problem is too large; `precision` is reached; or more digits changed nothing, as at the foot of a root.
   */
  readonly unsettled?: "plain-function" | "size-limit" | "precision" | "no-gain";
  /** The problem's scale, if it has one. Every value of the result is in its units. */
  readonly scale?: number;
  /** With a scale: set if the function is known to give the same terms under any other, as `min` does. */
  readonly scaleCancels?: true;
  /** The problem's `faults` and `id`, if it has them. With faults, every row's figures are those of its worst loss. */
  readonly faults?: number;
  readonly id?: string | number;
}

export interface Violation<V = Numeric> {
  readonly constraint: number;
  readonly required: V;
  /** The row's sum: with every variable as high as it may go in a result, and at the given x in a verdict. */
  readonly reachable: V;
  readonly shortfall: V;
  /** With faults: the variables whose loss leaves it that short. */
  readonly lost?: number[];
  /** If the problem has groups: the names of those among the lost. */
  readonly lostGroups?: string[];
  /** Set if it is short by at most 1e-10 of its demand, as when the demand was summed in floating point. */
  readonly likelyRounding?: true;
}

/** Fields that the other kind of result has, so that `solve(problem).x` compiles, as a list or undefined. */
type Lacks<Key extends string> = { readonly [K in Key]?: undefined };

export interface Infeasible<V = Numeric>
  extends Provenance,
    Lacks<"objective" | "x" | "uniform" | "slack" | "critical" | "binding" | "exact"> {
  readonly status: "infeasible";
  readonly violated: readonly Violation<V>[];
  /** If a `level` was given: that level, and y* if the problem is feasible at a higher one. */
  readonly level?: V;
  readonly optimum?: V;
  /** If asked for: the solution when each demand is cut to what its row can reach. The slacks are against those. */
  readonly bestEffort?: Pick<Optimal<V>, "objective" | "x" | "slack" | "exact" | "uncertain" | "worstLosses"> &
    Partial<CostBounds> &
    SearchNotes;
  /** Empty on a backend that rounds, since there is no x. */
  readonly uncertain?: number[];
}

/** What the least-cost selection adds to a result. */
export interface CostBounds {
  readonly cost: number;
  /** No optimal solution costs less. */
  readonly lowerBound: number;
  /** (cost − lowerBound) / cost */
  readonly gap: number;
  /** For each constraint, what a unit more of its demand costs at this level: its multiplier before any branching. */
  readonly prices?: number[];
  /** Why the search ended. Only `gap` means that the gap asked for was reached. */
  readonly stopped: "gap" | "time-limit" | "size-limit" | "stalled" | "interrupted" | "solver-failure";
}

/** What a search for the least cost adds if it did not reach its gap. */
export interface SearchNotes {
  /** If it ended on time: a wider `gap` that would have ended it sooner, and after how many seconds. */
  readonly sooner?: { readonly gap: number; readonly seconds: number };
  /** If HiGHS failed and the gap was not reached: what went wrong. */
  readonly failure?: string;
}

export interface Optimal<V = Numeric> extends Provenance, Partial<CostBounds>, SearchNotes {
  readonly status: "optimal";
  /** The largest (weighted) variable of x. With no `level`, that is y*: the least that it can be. */
  readonly objective: V;
  /** If a `level` was given: that level, and y*. `uniform`, `critical` and `binding` are then those at the level. */
  readonly level?: V;
  readonly optimum?: V;
  /** A minimal-optimal solution. */
  readonly x: V[];
  /** The uniform-optimal solution; every optimal solution lies below it. */
  readonly uniform: V[];
  /** g_i(x) − b_i */
  readonly slack: V[];
  /** The rows that hold with equality at the uniform solution. */
  readonly critical: number[];
  /** The variables that have their uniform value in every optimal solution. */
  readonly binding: number[];
  /** On a backend that rounds: the variables that may be off by more than 1e-9 of the scale, or in a digit shown. */
  readonly uncertain?: number[];
  /**
   * With faults: for each constraint that has no slack, those of its variables whose loss is the worst for it. If the
   * problem has groups, `groups` names the ones among them.
   */
  readonly worstLosses?: { readonly constraint: number; readonly variables: number[]; readonly groups?: string[] }[];
  readonly select: Selection;
  /** On an exact backend: `P`, `P/R` or `(P + Q*sqrt(D))/R`; or else, with `root`, expressions in t. */
  readonly exact?: { readonly objective: string; readonly x: string[] } & Roots;
}

export type Result<V = Numeric> = Optimal<V> | Infeasible<V>;

/** One row's part in a step. */
export interface StepRow<V = Numeric> {
  readonly constraint: number;
  /** What the row still needs from this variable; it needs nothing at 0 or below. */
  readonly needed: V;
  /** The least value of the variable that gives that. */
  readonly least: V;
  /** The row's slack after the step. */
  readonly slack: V;
}

export interface Step<V = Numeric> {
  readonly variable: number;
  /** A binding variable stays where it is. */
  readonly binding: boolean;
  readonly from: V;
  readonly to: V;
  /** The row that stops the variable; null if it is binding, or reaches its lower bound. */
  readonly stoppedBy: number | null;
  /** The rows in which the variable has a non-zero entry. Empty for a binding variable. */
  readonly rows: readonly StepRow<V>[];
}

/** The figures of the five stages that a result does not hold. */
export interface Trace<V = Numeric> {
  /** Each row's sum with every variable at its upper bound. */
  readonly reachable: V[];
  /** Each row's sum at the uniform solution. Empty, like `steps`, for an infeasible problem. */
  readonly atUniform: V[];
  readonly steps: Step<V>[];
}

/** A variable that can go lower with the others as they are. */
export interface Drop<V = Numeric> {
  readonly variable: number;
  readonly from: V;
  readonly to: V;
}

export interface Verdict<V = Numeric> extends Pick<Provenance, "scale" | "faults" | "id"> {
  readonly feasible: boolean;
  /** Feasible, and its objective is y*. */
  readonly optimal: boolean;
  /** Feasible, and no variable can drop. */
  readonly minimal: boolean;
  readonly objective: V;
  /** y*; null if the problem is infeasible. */
  readonly optimum: V | null;
  readonly violated: readonly Violation<V>[];
  readonly outOfBounds: readonly number[];
  readonly canDrop: readonly Drop<V>[];
  /** If x fails, but only in its last digits: the least power of ten that passes as `tolerance`. */
  readonly passingTolerance?: number;
}

/** The solutions that orders reach, collected. */
export interface SolutionList<V = Numeric> extends Roots, Pick<Provenance, "scale" | "faults" | "id"> {
  readonly status: "optimal" | "infeasible";
  /** Whether no order reaches any other solution. */
  readonly complete: boolean;
  readonly solutions: V[][];
  /** y* */
  readonly objective?: V;
  /** If a `level` was given: that level, which no solution is above, and y* again, as `solve` gives them. */
  readonly level?: V;
  readonly optimum?: V;
  readonly violated?: readonly Violation<V>[];
  /** On an exact backend, the closed forms of `solutions`, in the list's `root` if it has one. */
  readonly exact?: string[][];
}

export interface Sensitivity<V = Numeric> extends Provenance {
  readonly status: "optimal";
  readonly objective: V;
  /** For each variable, its least and greatest value over all optimal solutions. */
  readonly ranges: { readonly min: V; readonly max: V }[];
  /** For each row, how far its demand can rise before y* moves. */
  readonly headroom: V[];
}

/** y* as a function of one demand, the others fixed. */
export interface DemandCurve<V = Numeric> extends Provenance {
  readonly status: "optimal";
  readonly constraint: number;
  /** From demand 0 up to the most that the row can reach. A jump shows as two points with one demand. */
  readonly points: { readonly demand: V; readonly objective: V }[];
  /** At `demand`, y* is `from`; just above it, y* is just above `to`. */
  readonly jumps: { readonly demand: V; readonly from: V; readonly to: V }[];
}

/** The least cost against the level, from y* to where the cost stops falling. */
export interface CostCurve extends Provenance, Pick<SearchNotes, "failure"> {
  readonly status: "optimal";
  readonly points: { readonly level: number; readonly cost: number; readonly lowerBound: number }[];
  /** `gap` if every point reached it; else why one did not. */
  readonly stopped: CostBounds["stopped"];
}

/** Who gives what to whom at some x. */
export interface Flows<V = Numeric> extends Pick<Provenance, "scale"> {
  /** The term of each entry that is not 0, by variable and then by constraint. */
  readonly flows: { readonly variable: number; readonly constraint: number; readonly entry: V; readonly flow: V }[];
  /** For each variable, the sum of its flows: what it gives if every constraint draws on it at once. */
  readonly totals: V[];
}
