// The loops of the SIMD kernel, for one program. A pair is a row's running total and its shed rounding errors.
import { ON_A } from "@overlap-minmax/expression";
import { hoisted, type Program } from "./program.js";
import { TermWriter } from "./term.js";
import {
  type Code,
  F64,
  type Func,
  f64,
  I32,
  i32,
  type Local,
  lanes,
  Module,
  V128,
  when,
  whileLoop,
  words,
} from "./wasm.js";

/** Entries that are copied in at a time, and where each part of the memory starts, in values. It never grows. */
export const TILE = 2048;
const PART = TILE + 8;
export const A = 0;
export const X = PART;
export const PAIRS = 2 * PART;
export const ENDS = 4 * PART;
const HOISTED = 5 * PART;
const MOST_HOISTED = 6;
export const PAGES = 3;

/** Each returns 1 if every term was in [0, 1], and else 0. Counts are of values, and are rounded up to even. */
export interface Loops {
  /** Replaces each entry by its term, at its own x or at one for all. */
  terms(count: number): number;
  termsAt(count: number, x: number): number;
  /** Computes what depends on x alone, for `addRows`. */
  prepare(width: number): number;
  addRows(rows: number, width: number, firstPair: number): number;
  /** Adds terms to the pairs of rows that end at the positions in ENDS, counted from `start`. */
  addRun(count: number, start: number, rows: number): number;
  /** Replaces O(a, from) by O(a, to) in each row's pair. */
  shiftColumn(rows: number, from: number, to: number): number;
}

const SIZE = Float64Array.BYTES_PER_ELEMENT;
const bytes = (count: Code): Code => i32.mul(count, i32.of(SIZE));
const slot = (index: number): number => SIZE * (HOISTED + index * PART);

/** Runs a body for k = 0, step, 2·step… below `end`. */
function loop(func: Func, end: Code, step: number, body: (k: Local) => Code[]): Code {
  const [k, last] = [func.local(I32), func.local(I32)];
  return [k.set(i32.of(0)), last.set(end), whileLoop(i32.below(k, last), body(k), k.set(i32.add(k, i32.of(step))))];
}

/** The rounding error of next = total + term, by Knuth's two-sum; or by Dekker's shorter one, if the total is larger. */
function shed(
  { add, sub }: Pick<typeof f64, "add" | "sub">,
  total: Code,
  term: Code,
  next: Code,
  isLarger = false,
): Code {
  if (isLarger) return add(sub(total, next), term);
  const taken = sub(next, total);
  return add(sub(total, sub(next, taken)), sub(term, taken));
}

/** The leading word of 1. As unsigned words, negative values and NaN are above it, like values from 1 + 1e-6 on. */
const ONE = 0x3ff00000;

/** Watches that every term of a function is in range, at one instruction for two terms. */
class RangeCheck {
  private readonly largest: Local;

  constructor(func: Func) {
    this.largest = func.local(V128);
  }

  see(term: Code): Code {
    return this.largest.set(words.max(this.largest, term));
  }

  get passed(): Code {
    return i32.and(...[1, 3].map((word) => i32.atMostUnsigned(words.get(this.largest, word), i32.of(ONE))));
  }
}

/** Computes, before a loop, all that depends on one value of x alone. */
function atOneValue(func: Func, program: Program, x: Code): Map<number, Code> {
  const writer = new TermWriter(func, program, new Map());
  writer.known.set(1, writer.keep(lanes.splat(x)));
  for (const k of hoisted(program, program.nodes.length)) writer.node(k);
  func.start.push(writer.code);
  return writer.known;
}

function termsInPlace(func: Func, program: Program, count: Code, range: RangeCheck, x?: Code): Code {
  const known = x ? atOneValue(func, program, x) : new Map<number, Code>();
  return loop(func, bytes(count), 16, (k) => {
    const writer = new TermWriter(func, program, known);
    known.set(0, writer.keep(lanes.load(SIZE * A, k)));
    if (!x) known.set(1, writer.keep(lanes.load(SIZE * X, k)));
    const term = writer.term();
    return [writer.code, range.see(term), lanes.store(SIZE * A, k, term)];
  });
}

function addTerms(module: Module, program: Program): void {
  for (const [func, count, x] of [module.add("terms", [I32]), module.add("termsAt", [I32, F64])]) {
    const range = new RangeCheck(func);
    func.body = [termsInPlace(func, program, count, range, x), range.passed];
  }
}

function addPrepare(module: Module, program: Program): void {
  const [func, width] = module.add("prepare", [I32]);
  const each = (k: Local): Code[] => {
    const writer = new TermWriter(func, program, new Map([[1, lanes.load(SIZE * X, k)]]));
    const stores = hoisted(program, MOST_HOISTED).map((node, index) => lanes.store(slot(index), k, writer.node(node)));
    return [writer.code, stores];
  };
  func.body = [loop(func, bytes(width), 16, each), i32.of(1)];
}

function addRows(module: Module, program: Program): void {
  const [func, rows, width, firstPair] = module.add("addRows", [I32, I32, I32]);
  const range = new RangeCheck(func);
  const [row, pair, whole] = [I32, I32, I32].map((type) => func.local(type));
  const [total, error, next] = [V128, V128, V128].map((type) => func.local(type));
  const [before, part, after] = [F64, F64, F64].map((type) => func.local(type));
  const termAt = (k: Code, load: typeof lanes.load): [code: Code, term: Code] => {
    const writer = new TermWriter(
      func,
      program,
      new Map(hoisted(program, MOST_HOISTED).map((node, index) => [node, load(slot(index), k)])),
    );
    writer.known.set(0, writer.keep(load(SIZE * A, i32.add(row, k)))).set(1, writer.keep(load(SIZE * X, k)));
    const term = writer.term();
    return [[writer.code, range.see(term)], term];
  };
  const addToPair = (term: Code, ...errors: Code[]): Code => [
    [before.set(f64.load(SIZE * PAIRS, pair)), part.set(term), after.set(f64.add(before, part))],
    f64.store(SIZE * PAIRS, pair, after),
    f64.store(
      SIZE * (PAIRS + 1),
      pair,
      [shed(f64, before, part, after), ...errors].reduce(
        (sum, one) => f64.add(sum, one),
        f64.load(SIZE * (PAIRS + 1), pair),
      ),
    ),
  ];
  const addTwo = (k: Local): Code[] => {
    const [code, term] = termAt(k, lanes.load);
    return [
      code,
      next.set(lanes.add(total, term)),
      error.set(lanes.add(error, shed(lanes, total, term, next, true))),
      total.set(next),
    ];
  };
  const [oddCode, oddTerm] = termAt(whole, lanes.loadBoth);
  const addRow = (r: Local): Code[] => [
    row.set(bytes(i32.mul(r, width))),
    pair.set(i32.mul(i32.add(firstPair, r), i32.of(16))),
    // Starting at 1 keeps the total above every term, so that Dekker's shorter two-sum applies.
    [total.set(func.constant(1)), error.set(func.constant(0))],
    loop(func, whole, 16, addTwo),
    [0, 1].map((lane) => addToPair(lanes.get(lanes.sub(total, func.constant(1)), lane), lanes.get(error, lane))),
    when(i32.and(width, i32.of(1)), oddCode, addToPair(lanes.get(oddTerm, 0))),
  ];
  func.body = [whole.set(bytes(i32.sub(width, i32.and(width, i32.of(1))))), loop(func, rows, 1, addRow), range.passed];
}

function addRun(module: Module, program: Program): void {
  const [func, count, start, rows] = module.add("addRun", [I32, I32, I32]);
  const range = new RangeCheck(func);
  const [place, end, pair] = [I32, I32, I32].map((type) => func.local(type));
  const [total, error, term, next] = [F64, F64, F64, F64].map((type) => func.local(type));
  const addRow = (r: Local): Code[] => [
    end.set(i32.sub(i32.load(SIZE * ENDS, i32.mul(r, i32.of(4))), start)),
    end.set(bytes(i32.select(end, count, i32.below(end, count)))),
    pair.set(i32.mul(r, i32.of(16))),
    [total.set(f64.load(SIZE * PAIRS, pair)), error.set(f64.load(SIZE * (PAIRS + 1), pair))],
    whileLoop(
      i32.below(place, end),
      [term.set(f64.load(SIZE * A, place)), next.set(f64.add(total, term))],
      [error.set(f64.add(error, shed(f64, total, term, next))), total.set(next)],
      place.set(i32.add(place, i32.of(SIZE))),
    ),
    [f64.store(SIZE * PAIRS, pair, total), f64.store(SIZE * (PAIRS + 1), pair, error)],
  ];
  func.body = [termsInPlace(func, program, count, range), loop(func, rows, 1, addRow), range.passed];
}

function addShift(module: Module, program: Program): void {
  const [func, rows, from, to] = module.add("shiftColumn", [I32, F64, F64]);
  const range = new RangeCheck(func);
  const [high, low] = [from, to].map((x) => new TermWriter(func, program, atOneValue(func, program, x)));
  const shiftTwo = (k: Local): Code[] => {
    high.known.set(0, high.keep(lanes.load(SIZE * A, k)));
    const before = high.term();
    // What depends on a alone serves both values of x.
    for (const [node, code] of high.known) if (program.nodes[node].depends === ON_A) low.known.set(node, code);
    const after = low.term();
    const { keep } = low;
    const pair = i32.add(k, k);
    const [first, second] = [0, 2].map((offset) => keep(lanes.load(SIZE * (PAIRS + offset), pair)));
    const [change, total] = [keep(lanes.sub(after, before)), keep(lanes.zip(first, second, 0))];
    const next = keep(lanes.add(total, change));
    const lost = lanes.add(shed(lanes, total, change, next), lanes.sub(after, lanes.add(change, before)));
    const error = keep(lanes.add(lanes.zip(first, second, 1), lost));
    const stores = [0, 1].map((lane) => lanes.store(SIZE * (PAIRS + 2 * lane), pair, lanes.zip(next, error, lane)));
    return [high.code, low.code, range.see(before), range.see(after), stores];
  };
  func.body = [loop(func, bytes(rows), 16, shiftTwo), range.passed];
}

/** The bytes of a module that exports `Loops`. */
export function compile(program: Program): Uint8Array<ArrayBuffer> {
  const module = new Module();
  for (const add of [addTerms, addPrepare, addRows, addRun, addShift]) add(module, program);
  return module.encode();
}
