import { defineArithmetic, ELEMENTARY, type Elementary, float64, type Numeric } from "@overlap-minmax/arithmetic";
import type { Overlap } from "@overlap-minmax/overlap";

const BINARY = ["add", "sub", "mul", "div", "min", "max", "pow"] as const;
type Operation = (typeof BINARY)[number] | Elementary | "abs";

/** Entries evaluated at a time: a few such blocks fit the first-level cache. */
export const BLOCK = 256;
const MAX_INSTRUCTIONS = 2000;

/** A block of values that stands in for one number while an overlap function is recorded. */
class Register {
  readonly values = new Float64Array(BLOCK);

  constructor(readonly constant?: number) {
    if (constant !== undefined) this.values.fill(constant);
  }

  valueOf(): never {
    throw new TypeError("the function works on plain numbers");
  }
}

interface Instruction {
  readonly operation: Operation;
  readonly left: Float64Array;
  readonly right: Float64Array;
  readonly out: Float64Array;
}

function execute({ operation, left, right, out }: Instruction, count: number): void {
  switch (operation) {
    case "add":
      for (let k = 0; k < count; k++) out[k] = left[k] + right[k];
      return;
    case "sub":
      for (let k = 0; k < count; k++) out[k] = left[k] - right[k];
      return;
    case "mul":
      for (let k = 0; k < count; k++) out[k] = left[k] * right[k];
      return;
    case "div":
      for (let k = 0; k < count; k++) out[k] = left[k] / right[k];
      return;
    case "min":
    case "max": {
      // Selecting by multiplication has no branch to mispredict. An infinity gives NaN, which the caller redoes.
      const flip = operation === "min" ? 0 : 1;
      for (let k = 0; k < count; k++) {
        const first = +(left[k] < right[k]) ^ flip;
        out[k] = first * left[k] + (1 - first) * right[k];
      }
      return;
    }
    case "pow":
      for (let k = 0; k < count; k++) out[k] = right[k] === 2 ? left[k] * left[k] : left[k] ** right[k];
      return;
    case "sqrt":
      for (let k = 0; k < count; k++) out[k] = Math.sqrt(left[k]);
      return;
    case "sin":
      for (let k = 0; k < count; k++) out[k] = Math.sin(left[k]);
      return;
    case "exp":
      for (let k = 0; k < count; k++) out[k] = Math.exp(left[k]);
      return;
    case "log":
      for (let k = 0; k < count; k++) out[k] = Math.log(left[k]);
      return;
    default:
      for (let k = 0; k < count; k++) out[k] = Math[operation](left[k]);
  }
}

/** An overlap function as a straight line of block operations. It holds for a > 0 and x > 0. */
export interface Program {
  readonly a: Float64Array;
  readonly x: Float64Array;
  readonly result: Float64Array;
  run(count: number): void;
}

function trace(overlap: Overlap): Program {
  const instructions: Instruction[] = [];
  const [a, x] = [new Register(), new Register()];
  const emit =
    (operation: Operation) =>
    (left: Register, right: Register = left): Register => {
      if (!(left instanceof Register && right instanceof Register)) throw new TypeError("a plain number");
      if (left.constant !== undefined && right.constant !== undefined) {
        return new Register(float64[operation](left.constant, right.constant));
      }
      const out = new Register();
      const count = instructions.push({ operation, left: left.values, right: right.values, out: out.values });
      if (count > MAX_INSTRUCTIONS) throw new RangeError("too long");
      return out;
    };
  const operations = Object.fromEntries([...BINARY, ...ELEMENTARY, "abs" as const].map((name) => [name, emit(name)]));
  const plain = (value: Register): number => value.constant ?? value.valueOf();
  const recorder = defineArithmetic<Register>({
    ...(operations as Record<Operation, ReturnType<typeof emit>>),
    name: float64.name,
    roundoff: new Register(float64.roundoff),
    is: (value) => value instanceof Register,
    from: (value: Numeric) => new Register(float64.from(value)),
    pi: () => new Register(Math.PI),
    toNumber: plain,
    toOutput: plain,
    compare: (left, right) =>
      (left === a || left === x) && right.constant === 0 ? 1 : float64.compare(plain(left), plain(right)),
  });
  const result = overlap.evaluate(a, x, recorder);
  const run = (count: number): void => {
    for (const instruction of instructions) execute(instruction, count);
  };
  return { a: a.values, x: x.values, result: result.values, run };
}

const PROBES = [0.125, 0.3, 0.5, 0.7, 1];

/**
 * Records the operations of a function that is written against `Arithmetic<T>`, to run them a block at a time. That
 * costs no call and no allocation per entry, however many functions and backends the process has used. It gives
 * undefined for a function that branches on its arguments or works on plain numbers.
 */
export function record(overlap: Overlap): Program | undefined {
  if (overlap.evaluate.length < 3) return undefined;
  try {
    const program = trace(overlap);
    const agrees = (a: number, x: number): boolean => {
      program.a[0] = a;
      program.x[0] = x;
      program.run(1);
      return Math.abs(program.result[0] - overlap.evaluate(a, x, float64)) <= float64.roundoff;
    };
    return PROBES.every((a) => PROBES.every((x) => agrees(a, x))) ? program : undefined;
  } catch {
    return undefined;
  }
}
