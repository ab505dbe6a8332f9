import type { Operation } from "@overlap-minmax/expression";
import { type Code, type Func, type Local, lanes, V128, when } from "./wasm.js";

/** Collects straight-line code on two lanes. */
export class Writer {
  readonly code: Code[] = [];

  constructor(private readonly func: Func) {}

  readonly of = (value: number): Code => this.func.constant(value);

  /** Puts a value in a local variable, so that it is computed once. */
  readonly keep = (value: Code): Local => {
    const local = this.func.local(V128);
    this.code.push(local.set(value));
    return local;
  };

  /** The engine's own function, a lane at a time. */
  call(op: Operation, p: Code, q = p): Code {
    const one = (lane: number): Code => this.func.module.call(op, lanes.get(p, lane), lanes.get(q, lane));
    return lanes.with(lanes.splat(one(0)), 1, one(1));
  }

  /** `value`, but the engine's own result in a lane that is `unusual`. So no lane depends on its neighbour. */
  unless(unusual: Code, value: Code, op: Operation, p: Code, q = p): Code {
    const [mask, result] = [this.keep(unusual), this.keep(value)];
    this.code.push(when(lanes.any(mask), result.set(lanes.blend(this.call(op, p, q), result, mask))));
    return result;
  }

  /** Σ coefficients[k]·t^k by Estrin's scheme, whose short chains overlap. */
  polynomial(t: Code, coefficients: readonly number[]): Code {
    let terms = coefficients.map(this.of);
    for (let power = t; terms.length > 1; power = terms.length > 1 ? this.keep(lanes.mul(power, power)) : power)
      terms = terms.flatMap((term, k, all) =>
        k % 2 ? [] : [all[k + 1] ? lanes.add(term, lanes.mul(all[k + 1], power)) : term],
      );
    return terms[0];
  }
}
