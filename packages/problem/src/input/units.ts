import { type Arithmetic, isFloat64, MinmaxError, type Numeric, type Vector } from "@overlap-minmax/arithmetic";

/** Dividing by the scale and multiplying again moves a value by at most this many roundoffs. */
const ROUND_TRIP = 4;

/** The quotients, with no call for each value; undefined if float64 cannot hold one of them. */
function dividedFloats(values: Float64Array, scale: number): Float64Array | undefined {
  const quotients = new Float64Array(values.length);
  for (let k = 0; k < values.length; k++) {
    const quotient = values[k] / scale;
    if (!Number.isFinite(quotient) || +(quotient === 0) !== +(values[k] === 0)) return undefined;
    quotients[k] = quotient;
  }
  return quotients;
}

/** Takes a problem's units off on the way in, and puts them back on the way out, so that no algorithm knows of them. */
export class Units<T> {
  /** The backend, with one change: a value counts as simple when it is so in the user's units. */
  readonly ar: Arithmetic<T>;
  readonly scale?: T;
  /** Values that must come back exactly as given, by what they became. */
  private readonly pinned = new Map<T, T>();

  constructor(
    private readonly backend: Arithmetic<T>,
    given?: Numeric,
  ) {
    this.ar = backend;
    if (given === undefined) return;
    const scale = backend.from(given);
    const simplest = (low: T, high: T): T | undefined => {
      const simple = backend.simplest(backend.mul(low, scale), backend.mul(high, scale));
      return simple === undefined ? simple : backend.div(simple, scale);
    };
    this.ar = Object.freeze({ ...backend, simplest });
    this.scale = scale;
    this.pinned.set(backend.one, scale);
  }

  off(value: T): T {
    return this.scale === undefined ? value : this.backend.div(value, this.scale);
  }

  /** A list without its units. With `pin`, its values come back to the last place, as bounds must. */
  allOff(values: Vector<T>, place: string, pin = false): Vector<T> {
    const { backend } = this;
    if (this.scale === undefined) return values;
    const inBulk = !pin && values instanceof Float64Array && isFloat64(backend);
    const quotients = inBulk && dividedFloats(values, backend.toNumber(this.scale));
    if (quotients) return quotients as Vector<unknown> as Vector<T>;
    const bare = values.slice();
    for (let k = 0; k < bare.length; k++) {
      bare[k] = this.off(values[k]);
      if (pin) this.pinned.set(bare[k], values[k]);
      const vanished = backend.compare(bare[k], backend.zero) === 0 && backend.compare(values[k], backend.zero) !== 0;
      if (vanished || !backend.is(bare[k])) {
        const reason = `${backend.toNumber(values[k])} divided by the scale is beyond the range of ${backend.name}`;
        throw new MinmaxError("out-of-range", place, reason, { location: { key: place } });
      }
    }
    return bare;
  }

  on(value: T): T {
    const { backend: ar, scale } = this;
    if (scale === undefined) return value;
    const product = this.pinned.get(value) ?? ar.mul(value, scale);
    if (ar.exact || this.pinned.has(value)) return product;
    const size = ar.abs(product);
    const error = ar.mul(size, ar.mul(ar.roundoff, ar.from(ROUND_TRIP)));
    const clean = ar.simplest(ar.sub(size, error), ar.add(size, error)) ?? size;
    return ar.compare(product, ar.zero) < 0 ? ar.sub(ar.zero, clean) : clean;
  }
}
