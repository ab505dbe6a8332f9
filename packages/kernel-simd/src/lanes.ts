import type { Lanes } from "@overlap-minmax/expression/internal";
import { cubeRoot, sine } from "./elementary.js";
import { exp, expm1, log, log1p } from "./exponential.js";
import { LARGEST_POWER, powerOfConstant, powerToConstant } from "./power.js";
import { type Code, lanes } from "./wasm.js";
import type { Writer } from "./writer.js";

/** A value on two lanes, with what is known of it. */
export interface Lane {
  readonly code: Code;
  /** Set if it is never NaN. */
  readonly defined?: boolean;
  readonly constant?: number;
}

/** The steps from which the table of operations builds its vector code. Each gives what float64 gives, NaN included. */
export function lanesOn(w: Writer): Lanes<Lane> {
  const kept = (code: Code): Lane => ({ code: w.keep(code) });
  const native =
    (instruction: (...operands: Code[]) => Code) =>
    (...given: Lane[]): Lane =>
      kept(instruction(...given.map(({ code }) => code)));
  const written =
    (write: (w: Writer, t: Code) => Code) =>
    ({ code }: Lane): Lane =>
      kept(write(w, code));
  /** All bits set is a NaN. */
  const withNaNOf = ({ code, defined }: Lane, value: Code): Lane =>
    kept(defined ? value : lanes.or(value, lanes.differs(code, code)));
  /** The instruction keeps a NaN of its first operand only. */
  const extreme =
    (instruction: typeof lanes.min) =>
    (p: Lane, q: Lane): Lane => {
      const [first, second] = p.defined && !q.defined ? [q, p] : [p, q];
      return withNaNOf(second, instruction(first.code, second.code));
    };
  return {
    of: (constant) => ({ code: w.of(constant), defined: true, constant }),
    add: native(lanes.add),
    sub: native(lanes.sub),
    mul: native(lanes.mul),
    div: native(lanes.div),
    abs: native(lanes.abs),
    sqrt: native(lanes.sqrt),
    min: extreme(lanes.min),
    max: extreme(lanes.max),
    select: (p, q, test) => withNaNOf(test, lanes.blend(p.code, q.code, lanes.below(test.code, w.of(0)))),
    cbrt: written(cubeRoot),
    sin: written(sine),
    exp: written(exp),
    expm1: written(expm1),
    log: written(log),
    log1p: written(log1p),
    pow(p, q) {
      const isUsual = (constant = 0): constant is number => constant !== 0 && Number.isFinite(constant);
      if (isUsual(q.constant) && Math.abs(q.constant) <= LARGEST_POWER)
        return kept(powerToConstant(w, p.code, q.constant));
      if (isUsual(p.constant) && p.constant > 0) return kept(powerOfConstant(w, p.constant, q.code));
      return kept(w.call("pow", p.code, q.code));
    },
  };
}
