export * from "./arithmetic.js";
export * from "./bracket.js";
export * from "./conformance.js";
export { describe, type ErrorCode, type Location, MinmaxError, messageOf, suggest } from "./error.js";
export * from "./float64.js";
export type { ClosedForms, RootForm, Roots } from "./forms.js";
export * from "./literal.js";
export * from "./polynomial.js";
export * from "./precision.js";
export * from "./random.js";
export * from "./roots.js";
export {
  bisected,
  CHECK_MARGINS,
  floatTieMargin,
  leastReaching,
  type Rising,
  SMALL_VALUE_FACTOR,
  TIE_ROUNDOFFS,
  tidy,
  tieMargin,
} from "./ties.js";
