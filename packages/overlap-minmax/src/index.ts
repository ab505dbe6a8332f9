export {
  type Arithmetic,
  type ArithmeticCore,
  checkArithmetic,
  defineArithmetic,
  type ErrorCode,
  float64,
  type Location,
  MinmaxError,
  type Numeric,
  type RootForm,
} from "@overlap-minmax/arithmetic";
export { decimal } from "@overlap-minmax/arithmetic-decimal";
export { exact, largestDifference } from "@overlap-minmax/arithmetic-exact";
export {
  type Axiom,
  type AxiomFailure,
  aczelAlsina,
  convexCombination,
  dombi,
  einstein,
  frank,
  fromFormula,
  fromGenerators,
  type GeneratorPair,
  geometricMean,
  hamacher,
  hamacherFamily,
  harmonicMean,
  lukasiewicz,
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
  schweizerSklar,
  sine,
  yager,
} from "@overlap-minmax/overlap";
export {
  type CostBounds,
  type DemandCurve,
  type Flows,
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
  type VariableList,
  type Verdict,
  type Violation,
  validateProblem,
} from "@overlap-minmax/problem";
export { BACKENDS, type Backend, type BackendName, type BackendOptions } from "./backends.js";
export { type BackendBenchmark, type BenchmarkOptions, benchmarkBackends } from "./benchmark/benchmark.js";
export type { BenchmarkProgress } from "./benchmark/clock.js";
export {
  type CatalogueEntry,
  catalogue,
  type OverlapChoice,
} from "./catalogue.js";
export * from "./check-overlap.js";
export { type EnumerateOptions, type Enumeration, enumerate } from "./enumerate.js";
export { type FlowOptions, flows } from "./flows.js";
export * from "./generate.js";
export type { AnyProblem, CommonOptions, Problem, ValueOf } from "./prepare.js";
export type { SolveOptions } from "./select.js";
export { type ResultOf, solve } from "./solve.js";
export * from "./steps.js";
export * from "./support.js";
export * from "./systems.js";
export * from "./verify.js";
export * from "./what-if.js";
