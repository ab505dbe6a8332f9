// Written by ../generate.mjs from the catalogue's definitions. Do not edit it.
// biome-ignore-all format: the generator lays it out.
import { floatShed } from "@overlap-minmax/arithmetic/internal";
import { type FusedLoop, isSound, raise } from "./steps.js";

/** The loop for each shape, by the shape's key. */
export const LOOPS: Readonly<Record<string, FusedLoop>> = {
  // The shape of min-shifted.
  "min a x, add c t0, max a x, sub c t2, min t1 t3, div t0 t4": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = c0 + t0;
      const t2 = +(a < x) * x + (1 - +(a < x)) * a;
      const t3 = c1 - t2;
      const t4 = +(t1 < t3) * t1 + (1 - +(t1 < t3)) * t3;
      const t5 = t0 / t4;
      term = t5;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of min.
  "min a x": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      term = t0;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of product.
  "mul a x": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      term = t0;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of geometric-mean.
  "mul a x, sqrt t0": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = Math.sqrt(t0);
      term = t1;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of harmonic-mean.
  "mul a x, mul c t0, add a x, div t1 t2": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = c0 * t0;
      const t2 = a + x;
      const t3 = t1 / t2;
      term = t3;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of min-max-squared.
  "mul a x, max a x, mul t0 t1": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = +(a < x) * x + (1 - +(a < x)) * a;
      const t2 = t0 * t1;
      term = t2;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of hamacher.
  "mul a x, sub c a, mul x t1, add a t2, div t0 t3": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = c0 - a;
      const t2 = x * t1;
      const t3 = a + t2;
      const t4 = t0 / t3;
      term = t4;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of root-product-min.
  "min a x, max a x, sqrt t1, mul t0 t2": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = +(a < x) * x + (1 - +(a < x)) * a;
      const t2 = Math.sqrt(t1);
      const t3 = t0 * t2;
      term = t3;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of product-min-mean.
  "mul a x, mul c t0, add c t1, min a x, mul c t3, add t2 t4": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = c0 * t0;
      const t2 = c1 + t1;
      const t3 = +(a < x) * a + (1 - +(a < x)) * x;
      const t4 = c2 * t3;
      const t5 = t2 + t4;
      term = t5;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of sine.
  "mul a x, sqrt t0, sqrt t1, mul c t2, sin t3": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = Math.sqrt(t0);
      const t2 = Math.sqrt(t1);
      const t3 = c0 * t2;
      const t4 = Math.sin(t3);
      term = t4;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of lukasiewicz.
  "min a x, max a x, sub c t1, sub t0 t2, max c t3": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = +(a < x) * x + (1 - +(a < x)) * a;
      const t2 = c0 - t1;
      const t3 = t0 - t2;
      const t4 = +(c1 < t3) * t3 + (1 - +(c1 < t3)) * c1;
      term = t4;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of einstein.
  "mul a x, sub c a, sub c x, mul t1 t2, add c t3, div t0 t4": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = c0 - a;
      const t2 = c1 - x;
      const t3 = t1 * t2;
      const t4 = c2 + t3;
      const t5 = t0 / t4;
      term = t5;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of power-product(0.5).
  "mul a x, pow t0 c": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.powers[0];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = raise(t0, c0);
      term = t1;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of power-min(0.5).
  "min a x, pow t0 c": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.powers[0];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = raise(t0, c0);
      term = t1;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of hamacher(0.5).
  "mul a x, sub c a, mul x t1, add a t2, mul c t3, add c t4, div t0 t5": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = c0 - a;
      const t2 = x * t1;
      const t3 = a + t2;
      const t4 = c1 * t3;
      const t5 = c2 + t4;
      const t6 = t0 / t5;
      term = t6;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of hamacher(1).
  "mul a x, sub c a, mul c t1, sub c x, mul t2 t3, add c t4, div t0 t5": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    const c3 = given.constants[3];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = a * x;
      const t1 = c0 - a;
      const t2 = c1 * t1;
      const t3 = c2 - x;
      const t4 = t2 * t3;
      const t5 = c3 + t4;
      const t6 = t0 / t5;
      term = t6;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of frank(0.5).
  "mul c a, expm1 t0, add c t1, sub x c, mul c t3, expm1 t4, sub c t5, mul c x, expm1 t7, div t6 t8, mul t2 t9, add c t10, div t1 t11, log1p t12, div t13 c": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    const c3 = given.constants[3];
    const c4 = given.constants[4];
    const c5 = given.constants[5];
    const c6 = given.constants[6];
    const c7 = given.constants[7];
    let last = -1;
    let t3 = 0;
    let t4 = 0;
    let t5 = 0;
    let t6 = 0;
    let t7 = 0;
    let t8 = 0;
    let t9 = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      if (x !== last) {
        last = x;
        t3 = x - c2;
        t4 = c3 * t3;
        t5 = Math.expm1(t4);
        t6 = c4 - t5;
        t7 = c5 * x;
        t8 = Math.expm1(t7);
        t9 = t6 / t8;
      }
      const t0 = c0 * a;
      const t1 = Math.expm1(t0);
      const t2 = c1 + t1;
      const t10 = t2 * t9;
      const t11 = c6 + t10;
      const t12 = t1 / t11;
      const t13 = Math.log1p(t12);
      const t14 = t13 / c7;
      term = t14;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of frank(2).
  "mul c a, expm1 t0, mul c x, expm1 t2, div t3 c, mul t1 t4, log1p t5, div t6 c": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    const c3 = given.constants[3];
    let last = -1;
    let t2 = 0;
    let t3 = 0;
    let t4 = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      if (x !== last) {
        last = x;
        t2 = c1 * x;
        t3 = Math.expm1(t2);
        t4 = t3 / c2;
      }
      const t0 = c0 * a;
      const t1 = Math.expm1(t0);
      const t5 = t1 * t4;
      const t6 = Math.log1p(t5);
      const t7 = t6 / c3;
      term = t7;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of dombi(0.5).
  "min a x, sub t0 c, sub c t0, max a x, sub c t3, mul t4 t0, mul t2 t3, div t5 t6, pow t7 c, add c t8, pow t9 c, mul t2 t10, add t0 t11, div t0 t12, select t13 c t1": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    const c3 = given.powers[3];
    const c4 = given.constants[4];
    const c5 = given.powers[5];
    const c6 = given.constants[6];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = t0 - c0;
      const t2 = c1 - t0;
      const t3 = +(a < x) * x + (1 - +(a < x)) * a;
      const t4 = c2 - t3;
      const t5 = t4 * t0;
      const t6 = t2 * t3;
      const t7 = t5 / t6;
      const t8 = raise(t7, c3);
      const t9 = c4 + t8;
      const t10 = raise(t9, c5);
      const t11 = t2 * t10;
      const t12 = t0 + t11;
      const t13 = t0 / t12;
      const t14 = t1 < 0 ? t13 : t1 >= 0 ? c6 : t1;
      term = t14;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of yager(0.5).
  "min a x, sub t0 c, sub c t0, max a x, sub c t3, div t4 t2, pow t5 c, log1p t6, div t7 c, expm1 t8, mul t2 t9, sub t0 t10, max c t11, select t12 c t1": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    const c3 = given.powers[3];
    const c4 = given.constants[4];
    const c5 = given.constants[5];
    const c6 = given.constants[6];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = t0 - c0;
      const t2 = c1 - t0;
      const t3 = +(a < x) * x + (1 - +(a < x)) * a;
      const t4 = c2 - t3;
      const t5 = t4 / t2;
      const t6 = raise(t5, c3);
      const t7 = Math.log1p(t6);
      const t8 = t7 / c4;
      const t9 = Math.expm1(t8);
      const t10 = t2 * t9;
      const t11 = t0 - t10;
      const t12 = Math.max(c5, t11);
      const t13 = t1 < 0 ? t12 : t1 >= 0 ? c6 : t1;
      term = t13;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of schweizer-sklar(-2).
  "min a x, max a x, log t1, mul c t2, expm1 t3, sub c t4, div t0 t1, pow t6 c, mul t5 t7, log1p t8, div t9 c, exp t10, mul t0 t11": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.constants[1];
    const c2 = given.powers[2];
    const c3 = given.constants[3];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = +(a < x) * x + (1 - +(a < x)) * a;
      const t2 = Math.log(t1);
      const t3 = c0 * t2;
      const t4 = Math.expm1(t3);
      const t5 = c1 - t4;
      const t6 = t0 / t1;
      const t7 = raise(t6, c2);
      const t8 = t5 * t7;
      const t9 = Math.log1p(t8);
      const t10 = t9 / c3;
      const t11 = Math.exp(t10);
      const t12 = t0 * t11;
      term = t12;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of schweizer-sklar(0.5).
  "max a x, log t0, mul c t1, expm1 t2, min a x, pow t4 c, div t3 t5, sub c t6, log1p t6, div t8 c, exp t9, mul t4 t10, select t11 c t7": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.powers[1];
    const c2 = given.constants[2];
    const c3 = given.constants[3];
    const c4 = given.constants[4];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * x + (1 - +(a < x)) * a;
      const t1 = Math.log(t0);
      const t2 = c0 * t1;
      const t3 = Math.expm1(t2);
      const t4 = +(a < x) * a + (1 - +(a < x)) * x;
      const t5 = raise(t4, c1);
      const t6 = t3 / t5;
      const t7 = c2 - t6;
      const t8 = Math.log1p(t6);
      const t9 = t8 / c3;
      const t10 = Math.exp(t9);
      const t11 = t4 * t10;
      const t12 = t7 < 0 ? t11 : t7 >= 0 ? c4 : t7;
      term = t12;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of schweizer-sklar(2).
  "min a x, pow t0 c, max a x, log t2, mul c t3, expm1 t4, add t1 t5, max c t6, pow t7 c": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.powers[0];
    const c1 = given.constants[1];
    const c2 = given.constants[2];
    const c3 = given.powers[3];
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      const t0 = +(a < x) * a + (1 - +(a < x)) * x;
      const t1 = raise(t0, c0);
      const t2 = +(a < x) * x + (1 - +(a < x)) * a;
      const t3 = Math.log(t2);
      const t4 = c1 * t3;
      const t5 = Math.expm1(t4);
      const t6 = t1 + t5;
      const t7 = Math.max(c2, t6);
      const t8 = raise(t7, c3);
      term = t8;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
  // The shape of aczel-alsina(0.5).
  "sub a c, log a, log x, min t1 t2, max t1 t2, div t4 t3, pow t5 c, add c t6, pow t7 c, mul t3 t8, exp t9, select t10 x t0": (given, entries, start, count, values, stride, out, pair) => {
    const checks = +given.checks;
    const adds = +(pair >= 0);
    let total = adds ? out[pair] : 0;
    let shed = adds ? out[pair + 1] : 0;
    let k = 0;
    let a = 0;
    let x = 0;
    let term = 0;
    const c0 = given.constants[0];
    const c1 = given.powers[1];
    const c2 = given.constants[2];
    const c3 = given.powers[3];
    let last = -1;
    let t2 = 0;
    for (; k < count; k++) {
      a = entries[(start + k) | 0];
      x = values[k & -stride];
      if (x !== last) {
        last = x;
        t2 = Math.log(x);
      }
      const t0 = a - c0;
      const t1 = Math.log(a);
      const t3 = Math.min(t1, t2);
      const t4 = Math.max(t1, t2);
      const t5 = t4 / t3;
      const t6 = raise(t5, c1);
      const t7 = c2 + t6;
      const t8 = raise(t7, c3);
      const t9 = t3 * t8;
      const t10 = Math.exp(t9);
      const t11 = t0 < 0 ? t10 : t0 >= 0 ? x : t0;
      term = t11;
      if (checks && !isSound(term, a, x)) term = +given.settle(term, a, x);
      if (adds) {
        shed += floatShed(total, term);
        total += term;
      } else out[k] = term;
    }
    if (!adds) return;
    out[pair] = total;
    out[pair + 1] = shed;
  },
};
