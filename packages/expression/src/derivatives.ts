import type { Elementary } from "@overlap-minmax/arithmetic";

/** For each function f, its first and second derivative at t, given v = f(t). */
export const DERIVATIVES: Record<Elementary, (t: number, v: number) => readonly [first: number, second: number]> = {
  sqrt: (t, v) => [0.5 / v, -0.25 / (t * v)],
  cbrt: (t, v) => [v / (3 * t), (-2 * v) / (9 * t * t)],
  exp: (_, v) => [v, v],
  log: (t) => [1 / t, -1 / (t * t)],
  sin: (t, v) => [Math.cos(t), -v],
  cos: (t, v) => [-Math.sin(t), -v],
  tan: (_, v) => [1 + v * v, 2 * v * (1 + v * v)],
  asin: (t) => [(1 - t * t) ** -0.5, t * (1 - t * t) ** -1.5],
  acos: (t) => [-((1 - t * t) ** -0.5), -t * (1 - t * t) ** -1.5],
  atan: (t) => [1 / (1 + t * t), (-2 * t) / (1 + t * t) ** 2],
  sinh: (t, v) => [Math.cosh(t), v],
  cosh: (t, v) => [Math.sinh(t), v],
  tanh: (_, v) => [1 - v * v, -2 * v * (1 - v * v)],
};
