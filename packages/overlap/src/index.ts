export { type Quotient, solveQuotients, stretch } from "@overlap-minmax/arithmetic";
export { MAX_FORMULA_DEPTH, MAX_FORMULA_LENGTH } from "@overlap-minmax/expression";
export * from "./bind.js";
export * from "./catalogue.js";
export * from "./check.js";
export { convexCombination, fromGenerators, type GeneratorPair } from "./combinations.js";
export {
  aczelAlsina,
  dombi,
  frank,
  hamacherFamily,
  POWER_RANGE,
  powerMin,
  powerProduct,
  schweizerSklar,
  yager,
} from "./families.js";
export * from "./formula.js";
export * from "./min-shifted.js";
export * from "./overlap.js";
export type { Axiom, AxiomFailure, Witness } from "./probe.js";
