import { type Arithmetic, tieMargin } from "@overlap-minmax/arithmetic";

/**
 * How far a value must move, up to `most`, for a sum of terms to change by `amount`. Within `tolerance` that is
 * amount / slope, with the slope taken over the tolerance. Beyond it there may be a plateau, so the move is searched for.
 */
export function reach<T>(ar: Arithmetic<T>, amount: T, change: (move: T) => T, tolerance: T, most: T): T {
  if (ar.compare(most, ar.zero) <= 0 || ar.compare(amount, ar.zero) <= 0) return ar.zero;
  let short = ar.min(tolerance, most);
  const first = change(short);
  if (ar.compare(first, amount) >= 0) return ar.mul(short, ar.div(amount, first));
  // Bisection on the exponent, to within a factor of 2: the two may be a thousand digits apart.
  const factors = [ar.two];
  for (let last = ar.two; ar.compare(ar.mul(short, last), most) < 0; factors.push(last)) last = ar.mul(last, last);
  for (const factor of factors.reverse()) {
    const move = ar.mul(short, factor);
    if (ar.compare(move, most) < 0 && ar.compare(change(move), amount) < 0) short = move;
  }
  return ar.min(most, ar.mul(short, ar.two));
}

/**
 * The most that a term changes when a value of this size is off by `error`, either way. `at` gives the term after a move.
 * The term is tried that far away, since a steep one is not like its slope; and at least one last place away.
 */
export function inherited<T>(ar: Arithmetic<T>, at: (move: T) => T, error: T, size: T): T {
  const move = ar.max(error, ar.mul(size, ar.mul(ar.two, ar.roundoff)));
  const term = at(ar.zero);
  const change = ar.max(ar.abs(ar.sub(at(move), term)), ar.abs(ar.sub(term, at(ar.sub(ar.zero, move)))));
  // A whole term that may vanish must outweigh the slack that it gives, however small the demand.
  return ar.add(change, tieMargin(ar, change));
}
