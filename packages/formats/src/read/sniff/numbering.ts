// Whole numbers may be labels or values. These are the signs that they are labels.

export const isDistinct = (values: readonly number[]): boolean => new Set(values).size === values.length;

export const countsUp = (values: readonly number[]): boolean => values.every((value, k) => value === values[0] + k);

/** Whether numbers count up by one from 0 or 1. */
export const isRun = (values: readonly number[]): boolean => values[0] <= 1 && countsUp(values);

export const isRound = (value: number): boolean => value % 10 === 0;

/**
 * Whether whole numbers look unlike the values beside them: they are in order, or of another size, or they alone are
 * whole, or they alone are not round.
 */
export function standsApart(labels: readonly number[], others: readonly number[]): boolean {
  const values = others.filter((value) => value > 0);
  if (labels.length < 2 || values.every((value) => value === 1)) return false;
  const inOrder = labels.every((label, k) => k === 0 || label > labels[k - 1]);
  // Two numbers are in order half of the time, so they must also be neighbours.
  if (inOrder && (labels.length > 2 || labels[1] === labels[0] + 1)) return true;
  if (labels.every((label) => label <= 1)) return false;
  const least = values.reduce((p, q) => Math.min(p, q));
  const most = values.reduce((p, q) => Math.max(p, q));
  return (
    labels.every((label) => label > most) ||
    labels.every((label) => label < least) ||
    !values.some(Number.isInteger) ||
    (values.every(isRound) && !labels.every(isRound))
  );
}
