export {
  MAX_FORMULA_DEPTH,
  MAX_FORMULA_LENGTH,
  type Quotient,
  solveQuotients,
  stretch,
} from "@overlap-minmax/expression";
export * from "./bind.js";
export * from "./catalogue.js";
export * from "./check.js";
export { convexCombination, fromGenerators, type GeneratorPair } from "./combinations.js";
export * from "./formula.js";
export * from "./min-shifted.js";
export * from "./overlap.js";
export type { Axiom, AxiomFailure, Witness } from "./probe.js";
