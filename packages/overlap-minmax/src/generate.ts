import { describe, float64, seededRandom, suggest } from "@overlap-minmax/arithmetic";
import { badOption } from "@overlap-minmax/arithmetic/internal";
import { bindOverlap } from "@overlap-minmax/overlap";
import {
  type CsrMatrix,
  checkDimension,
  checkEntryCount,
  checkKeys,
  type FlatMatrix,
  isIndex,
} from "@overlap-minmax/problem";
import { type OverlapChoice, usableOverlap } from "./catalogue.js";
import { checkCount } from "./enumerate.js";

export const FAMILIES = ["uniform", "sorted", "crowded", "sparse"] as const;
export type Family = (typeof FAMILIES)[number];

export interface GenerateOptions {
  readonly rows: number;
  readonly columns: number;
  /** Default `uniform`. */
  readonly family?: Family;
  /** The share of each row that is stored. Default 1; for `sparse`, 10 entries a row. */
  readonly density?: number;
  /** Decimal places of the entries. Default: all that float64 holds. */
  readonly digits?: number;
  /** Default 1. */
  readonly seed?: number;
  /** The function under which the instance is feasible. Default min-shifted. */
  readonly overlap?: OverlapChoice;
}

export interface Generated {
  readonly A: (FlatMatrix | CsrMatrix) & { readonly values: Float64Array };
  readonly b: Float64Array;
  readonly overlap?: OverlapChoice;
}

const SPARSE_ROW = 10;
const LEVELS = { least: 0.3, most: 0.6 };
/** In a crowded instance the first row has few entries and a higher level than any other, so it alone is critical. */
const CROWDED = { entries: 2, level: 0.7 };

function checkOptions(options: GenerateOptions): void {
  checkKeys(options, ["rows", "columns", "family", "density", "digits", "seed", "overlap"], "options");
  const { rows, columns, family = "uniform", density = 1, digits, seed = 1 } = options;
  checkDimension(rows, "rows");
  checkDimension(columns, "columns");
  checkCount(digits, "digits", 12);
  if (!FAMILIES.includes(family)) {
    throw badOption(
      "family",
      `unknown family ${describe(family)}; ${suggest(String(family), FAMILIES)}`,
      "unknown-name",
    );
  }
  if (!(density > 0 && density <= 1)) {
    throw badOption("density", `expected a number above 0 and at most 1, got ${describe(density)}`);
  }
  if (!isIndex(seed, 2 ** 32)) {
    throw badOption("seed", `expected a whole number from 0 to 4294967295, got ${describe(seed)}`);
  }
}

/** For each row, `width` different columns in rising order, by Floyd's sampling. */
function pickColumns(rows: number, columns: number, width: number, random: () => number): Int32Array {
  const picked = new Int32Array(rows * width);
  const lastRow = new Int32Array(columns).fill(-1);
  for (let i = 0; i < rows; i++) {
    for (let k = 0, top = columns - width; k < width; k++, top++) {
      const drawn = Math.floor(random() * (top + 1));
      picked[i * width + k] = lastRow[drawn] === i ? top : drawn;
      lastRow[picked[i * width + k]] = i;
    }
    picked.subarray(i * width, (i + 1) * width).sort();
  }
  return picked;
}

/** A seeded, feasible instance: entries are uniform, and each demand is its row's sum at a level in [0.3, 0.6]. */
export function generate(options: GenerateOptions): Generated {
  checkOptions(options);
  const { rows, columns, family = "uniform", density, digits, seed = 1, overlap } = options;
  const usual = family === "sparse" ? Math.min(SPARSE_ROW, columns) : columns;
  const width = density === undefined ? usual : Math.max(1, Math.round(density * columns));
  checkEntryCount(rows * width, "rows × columns × density");
  const { evaluate } = bindOverlap(usableOverlap(overlap), float64);
  const random = seededRandom(seed);
  const scale = 10 ** (digits ?? 0);
  const rounded = (a: number): number => (digits ? Math.round(a * scale) / scale : a);

  const values = new Float64Array(rows * width);
  for (let k = 0; k < values.length; k++) values[k] = rounded(random());
  const levels = new Float64Array(rows).map(() => LEVELS.least + (LEVELS.most - LEVELS.least) * random());
  if (family === "sorted") levels.sort();
  if (family === "crowded") {
    // Entries above the level are on no plateau there.
    for (let k = 0; k < width; k++) values[k] = k < CROWDED.entries ? rounded(0.8 + 0.2 * random()) : 0;
    levels[0] = CROWDED.level;
  }
  const b = levels.map((level, i) => {
    let sum = 0;
    for (let k = i * width; k < (i + 1) * width; k++) sum += evaluate(values[k], level);
    // Rounded down, so that a row that is all plateau stays feasible.
    return digits ? Math.floor(sum * scale * 100) / (scale * 100) : sum * (1 - width * float64.roundoff);
  });
  const pattern = width < columns && {
    rowStart: Int32Array.from({ length: rows + 1 }, (_, i) => i * width),
    columnIndex: pickColumns(rows, columns, width, random),
  };
  return { A: { rows, columns, ...pattern, values }, b, ...(overlap !== undefined && { overlap }) };
}
