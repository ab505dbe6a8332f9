export {
  checkSignal,
  checkTimeLimit,
  LOOSE,
  Monitor,
  type MonitorOptions,
  type Progress,
  SHORT,
  type Stage,
  type Standing,
  TIGHT,
} from "@overlap-minmax/system/internal";
export { bracketLevel, isInexact, type LedgerHooks, seededRandom, shuffle } from "./deprecated.js";
export * from "./input/matrix.js";
export * from "./input/names.js";
export {
  checkNumber,
  DOMAINS,
  type Domain,
  type Numbers,
  NumbersBuilder,
  numberAt,
  readNumbers,
} from "./input/numbers.js";
export { readScale } from "./input/scale.js";
export {
  badIndex,
  checkDimension,
  checkEntryCount,
  checkKeys,
  checkList,
  isIndex,
  isList,
  MAX_DIMENSION,
  MAX_ENTRIES,
} from "./input/shape.js";
export * from "./input/types.js";
export { type Problem, validateProblem } from "./input/validate.js";
export {
  type Box,
  cleanLevel,
  isPlain,
  levelOf,
  levelTie,
  lowerOf,
  objectiveOf,
  upperOf,
  valueAtLevel,
} from "./kernel/box.js";
export * from "./kernel/create.js";
export { FloatKernel } from "./kernel/float/kernel.js";
export { type AddRun, type DenseLoops, type Run, scalarLoops } from "./kernel/float/loops.js";
export { type Terms, termsOf } from "./kernel/float/terms.js";
export * from "./kernel/kernel.js";
export * from "./kernel/model.js";
export * from "./kernel/outputs.js";
export { type OutputOf, type PieceOptions, type PlainProblem, pieceKernel } from "./kernel/piece.js";
export { PortableKernel } from "./kernel/portable.js";
export * from "./kernel/uniform.js";
export * from "./results.js";
export { accumulateCounts, columnOf, findRepeat, type Matrix, type Pattern, rowStartOf } from "./storage/matrix.js";
export { violationOf } from "./sums/violation.js";
