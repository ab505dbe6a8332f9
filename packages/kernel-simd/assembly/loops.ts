// AssemblyScript. It is compiled once for each overlap function, with KIND set by build-wasm.mjs.
// Addresses are in bytes. A pair is a row's running total and its shed rounding errors.
declare const KIND: i32;

// biome-ignore lint/complexity/noStaticOnlyClass: TypeScript's grammar allows @inline on methods only
class Lanes {
  /** O(a, x) on two lanes, rounded exactly as the scalar kernel rounds it. O(0, 0) is 0, so padding adds nothing. */
  @inline
  static term(a: v128, x: v128): v128 {
    if (KIND === 2) return f64x2.mul(a, x);
    const least = f64x2.pmin(a, x);
    if (KIND === 1) return least;
    const one = f64x2.splat(1);
    const excess = f64x2.pmax(f64x2.sub(f64x2.add(a, x), one), f64x2.splat(0));
    return f64x2.div(least, f64x2.sub(f64x2.add(one, least), excess));
  }

  /** The rounding error of next = total + term, by Knuth's two-sum. */
  @inline
  static error(total: v128, term: v128, next: v128): v128 {
    const taken = f64x2.sub(next, total);
    return f64x2.add(f64x2.sub(total, f64x2.sub(next, taken)), f64x2.sub(term, taken));
  }
}

/** `Lanes.error` on one value. */
function errorOf(total: f64, term: f64, next: f64): f64 {
  const taken = next - total;
  return total - (next - taken) + (term - taken);
}

function addToPair(pair: usize, term: f64, error: f64): void {
  const total = load<f64>(pair);
  const next = total + term;
  store<f64>(pair, next);
  store<f64>(pair, load<f64>(pair, 8) + errorOf(total, term, next) + error, 8);
}

/** Adds the terms of each of `rows` rows of `width` entries to its pair. */
export function addRows(a: usize, rows: usize, width: usize, x: usize, pairs: usize): void {
  const bytes = width * 8;
  const whole = bytes & ~15;
  for (let r: usize = 0; r < rows; r++) {
    const row = a + r * bytes;
    // Starting at 1 keeps the total above every term, so that Dekker's shorter two-sum applies.
    let total = f64x2.splat(1);
    let error = f64x2.splat(0);
    for (let k: usize = 0; k < whole; k += 16) {
      const term = Lanes.term(v128.load(row + k), v128.load(x + k));
      const next = f64x2.add(total, term);
      error = f64x2.add(error, f64x2.add(f64x2.sub(total, next), term));
      total = next;
    }
    const pair = pairs + r * 16;
    addToPair(pair, f64x2.extract_lane(total, 0) - 1, f64x2.extract_lane(error, 0));
    addToPair(pair, f64x2.extract_lane(total, 1) - 1, f64x2.extract_lane(error, 1));
    if (whole < bytes) {
      addToPair(pair, f64x2.extract_lane(Lanes.term(v128.load64_zero(row + whole), v128.load64_zero(x + whole)), 0), 0);
    }
  }
}

/** Adds `count` terms to the pairs of `rows` rows, which end at the positions in `ends`, counted from `start`. */
export function addRun(a: usize, count: usize, x: usize, ends: usize, start: usize, rows: usize, pairs: usize): void {
  for (let k: usize = 0; k < count * 8; k += 16) v128.store(a + k, Lanes.term(v128.load(a + k), v128.load(x + k)));
  let place = a;
  for (let r: usize = 0; r < rows; r++) {
    const end = a + 8 * min<usize>(count, load<usize>(ends + 4 * r) - start);
    const pair = pairs + 16 * r;
    let total = load<f64>(pair);
    let error = load<f64>(pair, 8);
    for (; place < end; place += 8) {
      const term = load<f64>(place);
      const next = total + term;
      error += errorOf(total, term, next);
      total = next;
    }
    store<f64>(pair, total);
    store<f64>(pair, error, 8);
  }
}

/** Replaces O(a, from) by O(a, to) in the pairs of `rows` rows. It touches one more when `rows` is odd. */
export function shiftColumn(a: usize, rows: usize, from: f64, to: f64, pairs: usize): void {
  const high = f64x2.splat(from);
  const low = f64x2.splat(to);
  for (let k: usize = 0; k < rows * 8; k += 16) {
    const entry = v128.load(a + k);
    const before = Lanes.term(entry, high);
    const after = Lanes.term(entry, low);
    const change = f64x2.sub(after, before);
    const pair = pairs + 2 * k;
    const first = v128.load(pair);
    const second = v128.load(pair, 16);
    const total = v128.shuffle<f64>(first, second, 0, 2);
    const next = f64x2.add(total, change);
    const shed = f64x2.add(Lanes.error(total, change, next), f64x2.sub(after, f64x2.add(change, before)));
    const error = f64x2.add(v128.shuffle<f64>(first, second, 1, 3), shed);
    v128.store(pair, v128.shuffle<f64>(next, error, 0, 2));
    v128.store(pair, v128.shuffle<f64>(next, error, 1, 3), 16);
  }
}
