export {
  type Arithmetic,
  type ArithmeticCore,
  checkArithmetic,
  defineArithmetic,
  describe as describeValue,
  type ErrorCode,
  float64,
  MinmaxError,
  messageOf,
  type Numeric,
  suggest,
} from "@overlap-minmax/arithmetic";
export { decimal } from "@overlap-minmax/arithmetic-decimal";
export { exact, largestDifference } from "@overlap-minmax/arithmetic-exact";
export {
  type Axiom,
  type AxiomFailure,
  convexCombination,
  fromFormula,
  fromGenerators,
  type GeneratorPair,
  geometricMean,
  hamacher,
  harmonicMean,
  min,
  minMaxSquared,
  minShifted,
  type Overlap,
  type OverlapCheck,
  type OverlapLike,
  type Piece,
  powerMin,
  powerProduct,
  product,
  productMinMean,
  rootProductMin,
  sine,
} from "@overlap-minmax/overlap";
export {
  type CostBounds,
  constraintName,
  type DemandCurve,
  type Infeasible,
  type MatrixInput,
  type Optimal,
  type Problem as ValidatedProblem,
  type ProblemInput,
  type Progress,
  type Result,
  type Selection,
  type Sensitivity,
  type SolutionList,
  type Step,
  type Trace,
  VARIABLE_LISTS,
  type VariableList,
  type Verdict,
  type Violation,
  validateProblem,
  variableName,
} from "@overlap-minmax/problem";
export { BACKENDS, type Backend, type BackendName, type BackendOptions } from "./backends.js";
export {
  type CatalogueEntry,
  catalogue,
  findOverlap,
  type OverlapChoice,
  pluginOf,
  resolveOverlap,
  vetOverlap,
} from "./catalogue.js";
export * from "./check-overlap.js";
export { type EnumerateOptions, type Enumeration, enumerate } from "./enumerate.js";
export * from "./generate.js";
export type { AnyProblem, CommonOptions, Problem, ValueOf } from "./prepare.js";
export { SELECTIONS, type SolveOptions, solve } from "./solve.js";
export * from "./steps.js";
export * from "./verify.js";
export * from "./what-if.js";
