// The paper's method for a function or a system of your own.
export {
  type BisectOptions,
  bisect,
  leastLevel,
  type SearchOptions,
  type System,
  type Value,
} from "@overlap-minmax/bisection";
export { minimalPoint, minimalPoints, type PointOptions, type Start } from "@overlap-minmax/minimal-optimal";
