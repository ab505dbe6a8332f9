import { compareLiterals, type Numeric } from "@overlap-minmax/arithmetic";
import { DOMAINS, type Domain, type Numbers, numberAt, readNumbers } from "./numbers.js";

/** A checked `scale`, with the values that entries and bounds may take under it. */
export interface Scale {
  readonly value?: Numeric;
  readonly A: Domain;
  readonly bounds: Domain;
}

const UNSCALED: Scale = { A: DOMAINS.A, bounds: DOMAINS.lower };
const LARGEST: Domain = { least: 0, most: DOMAINS.scale.most, expected: "a number from 0 to 1e100" };

/** Checks a problem's `scale`. The value `max` stays open until the entries are known. */
export function readScale(given: unknown): Scale {
  if (given === undefined) return UNSCALED;
  if (given === "max") return { value: given, A: LARGEST, bounds: LARGEST };
  const numbers = readNumbers([given], DOMAINS.scale, () => ["scale", { key: "scale" }]);
  const value = numberAt(numbers, 0);
  const domain = {
    least: 0,
    most: numbers.values[0],
    mostAsTyped: value,
    expected: `a number from 0 to the scale, ${value}`,
    hintAbove: "give a larger scale",
  };
  return { value, A: domain, bounds: domain };
}

/** The scale that `max` stands for: the largest entry as typed, or 1 if all are 0. */
export function largestEntry({ values, literals }: Numbers): Numeric {
  let most = 0;
  for (let k = 0; k < values.length; k++) if (values[k] > most) most = values[k];
  if (literals.size === 0) return most || 1;
  let largest: Numeric = 0;
  for (let k = values.indexOf(most); k >= 0; k = values.indexOf(most, k + 1)) {
    const entry = literals.get(k) ?? most;
    if (entry !== largest && compareLiterals(entry, largest) > 0) largest = entry;
  }
  return largest;
}
