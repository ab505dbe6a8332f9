// As much of WebAssembly's binary format as the loops need. An instruction is its bytes, after those of its operands.

export type Code = readonly (number | Code)[];

export const [I32, F64, V128] = [0x7f, 0x7c, 0x7b];

/** LEB128, for a number that is not negative. A signed one needs a clear sixth bit in its last byte. */
function leb(value: number, limit = 0x80): number[] {
  return value < limit ? [value] : [(value & 0x7f) | 0x80, ...leb(value >> 7, limit)];
}

const bytesOf = (code: Code): number[] => (code as unknown[]).flat(Number.POSITIVE_INFINITY) as number[];

const list = (items: readonly Code[]): Code => [leb(items.length), items];
const name = (text: string): Code => list([...text].map((letter) => [letter.charCodeAt(0)]));

function sized(code: Code): Code {
  const bytes = bytesOf(code);
  return [leb(bytes.length), bytes];
}

const op =
  (...opcode: Code) =>
  (...operands: Code[]): Code => [operands, opcode];
const simd = (opcode: number): ReturnType<typeof op> => op(0xfd, leb(opcode));
const access =
  (...opcode: Code) =>
  (offset: number, ...operands: Code[]): Code => [operands, opcode, 0, leb(offset)];

export const i32 = {
  of: (value: number): Code => [0x41, leb(value, 0x40)],
  load: access(0x28),
  add: op(0x6a),
  sub: op(0x6b),
  mul: op(0x6c),
  and: op(0x71),
  below: op(0x48),
  atMostUnsigned: op(0x4d),
  select: op(0x1b),
};

export const f64 = { load: access(0x2b), store: access(0x39), add: op(0xa0), sub: op(0xa1) };

/** Two float64 lanes. `min` and `max` are the quick ones: where either lane is NaN, they give the first. */
export const lanes = {
  load: access(0xfd, 0x00),
  loadBoth: access(0xfd, 0x0a),
  store: access(0xfd, 0x0b),
  splat: simd(0x14),
  get: (vector: Code, lane: number): Code => [vector, 0xfd, 0x21, lane],
  with: (vector: Code, lane: number, value: Code): Code => [vector, value, 0xfd, 0x22, lane],
  /** Lane `lane` of each of two vectors. */
  zip: (first: Code, second: Code, lane: number): Code => [
    first,
    second,
    0xfd,
    0x0d,
    Array.from({ length: 16 }, (_, k) => 8 * lane + k + (k & 8)),
  ],
  equals: simd(0x47),
  differs: simd(0x48),
  below: simd(0x49),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  xor: simd(0x51),
  /** The first where the mask, which comes last, is set, and else the second. */
  blend: simd(0x52),
  any: simd(0x53),
  abs: simd(0xec),
  sqrt: simd(0xef),
  add: simd(0xf0),
  sub: simd(0xf1),
  mul: simd(0xf2),
  div: simd(0xf3),
  min: simd(0xf6),
  max: simd(0xf7),
};

/** The same bits as two unsigned integers. */
export const bits = { left: simd(0xcb), right: simd(0xcd), add: simd(0xce), sub: simd(0xd1) };

/** The same bits as four unsigned words. The odd ones hold each lane's sign, exponent and leading digits. */
export const words = {
  get: (vector: Code, word: number): Code => [vector, 0xfd, 0x1b, word],
  right: simd(0xad),
  sub: simd(0xb1),
  mul: simd(0xb5),
  max: simd(0xb9),
};

export const when = (condition: Code, ...body: Code[]): Code => [condition, 0x04, 0x40, body, 0x0b];
export const whileLoop = (condition: Code, ...body: Code[]): Code =>
  when(condition, [0x03, 0x40, body, condition, 0x0d, 0, 0x0b]);

/** A local variable, which is also the code that reads it. */
export type Local = Code & { set(value: Code): Code };

export class Func {
  readonly types: number[] = [];
  /** Code that runs once, before the body. */
  readonly start: Code[] = [];
  private readonly constants = new Map<number, Local>();
  body: Code = [];

  constructor(
    readonly module: Module,
    readonly name: string,
    readonly parameters: readonly number[],
  ) {}

  parameter(index: number): Local {
    return Object.assign([0x20, leb(index)], { set: (value: Code): Code => [value, 0x21, leb(index)] });
  }

  local(type: number): Local {
    return this.parameter(this.parameters.length + this.types.push(type) - 1);
  }

  /** A number in both lanes. It comes from a global, since engines rebuild a literal vector on every turn of a loop. */
  constant(value: number): Code {
    let local = this.constants.get(value);
    if (!local) {
      local = this.local(V128);
      this.constants.set(value, local);
      this.start.push(local.set(lanes.splat([0x23, leb(this.module.globals.push(value) - 1)])));
    }
    return local;
  }
}

/** A module whose functions each return an i32. It imports its memory from `env`, and single operations from `float`. */
export class Module {
  readonly globals: number[] = [];
  private readonly imports: string[] = [];
  private readonly functions: Func[] = [];

  add(name: string, parameters: readonly number[]): [Func, ...Local[]] {
    const func = new Func(this, name, parameters);
    this.functions.push(func);
    return [func, ...parameters.map((_, k) => func.parameter(k))];
  }

  /** Calls an operation on two float64 values, of which it may ignore the second. */
  call(name: string, ...operands: [Code, Code]): Code {
    if (!this.imports.includes(name)) this.imports.push(name);
    return [operands, 0x10, leb(this.imports.indexOf(name))];
  }

  encode(): Uint8Array<ArrayBuffer> {
    const { imports, functions, globals } = this;
    const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];
    const signature = (from: readonly number[], to: number): Code => [0x60, leb(from.length), from, 1, to];
    return Uint8Array.from(
      bytesOf([
        [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0],
        section(1, [signature([F64, F64], F64), ...functions.map((func) => signature(func.parameters, I32))]),
        section(2, [[name("env"), name("memory"), 2, 0, 1], ...imports.map((one) => [name("float"), name(one), 0, 0])]),
        section(
          3,
          functions.map((_, k) => [k + 1]),
        ),
        section(
          6,
          globals.map((value) => [F64, 1, 0x44, [...new Uint8Array(Float64Array.of(value).buffer)], 0x0b]),
        ),
        section(
          7,
          functions.map((func, k) => [name(func.name), 0, leb(imports.length + k)]),
        ),
        section(
          10,
          functions.map((func) => sized([list(func.types.map((type) => [1, type])), func.start, func.body, 0x0b])),
        ),
      ]),
    );
  }
}
