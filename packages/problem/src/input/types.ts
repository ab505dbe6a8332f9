import type { Numeric } from "@overlap-minmax/arithmetic";

type IntegerArray = Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array | Uint8ClampedArray;

export type NumericList = readonly Numeric[] | Float64Array | Float32Array | IntegerArray;
export type IndexList = readonly number[] | IntegerArray | Float64Array | Float32Array;

export interface Shape {
  readonly rows: number;
  readonly columns: number;
}

/** Row after row in one list. */
export interface FlatMatrix extends Shape {
  readonly values: NumericList;
}

/** Compressed sparse rows: row i holds the entries from `rowStart[i]` up to `rowStart[i + 1]`. */
export interface CsrMatrix extends FlatMatrix {
  readonly rowStart: IndexList;
  readonly columnIndex: IndexList;
}

/** Entries in any order, counted from 0. Those left out are 0. */
export interface CoordinateMatrix extends Shape {
  readonly entries: readonly (readonly [row: number, column: number, value: Numeric])[];
}

export type MatrixInput = readonly NumericList[] | FlatMatrix | CsrMatrix | CoordinateMatrix;

/** A problem as users give it. It is never changed. `O` is whatever may name its overlap function. */
export interface ProblemInput<O = unknown> {
  readonly A: MatrixInput;
  readonly b: NumericList;
  /** Default min-shifted. */
  readonly overlap?: O;
  /**
   * The size of a full link, in the units of A; `max` is the largest entry. A, b, the bounds and every result are then
   * in those units, and a term is scale·O(a/scale, x/scale). Default 1.
   */
  readonly scale?: Numeric;
  /** Default x1…xn. */
  readonly variables?: readonly string[];
  /** Default g1…gm. */
  readonly constraints?: readonly string[];
  /** The objective is the largest weights[j]·x[j]. Default all 1. */
  readonly weights?: NumericList;
  /** Default all 0. */
  readonly lower?: NumericList;
  /** Default all at the scale. */
  readonly upper?: NumericList;
  /** For each unit of x, in the least-cost selection. Default all 1. */
  readonly cost?: NumericList;
  /** How many variables, or groups of them, may fail at once with every constraint still met. Default 0. */
  readonly faults?: number;
  /** Variables that fail together, by index or by name, under the name of their group. Any other fails alone. */
  readonly groups?: Readonly<Record<string, IndexList | readonly (number | string)[]>>;
  /** Echoed in the result, to tell the problems of a batch apart. */
  readonly id?: string | number;
  /** Lets an editor find the JSON Schema; otherwise ignored. */
  readonly $schema?: string;
}

/** The optional lists that hold one number for each variable. */
export const VARIABLE_LISTS = ["cost", "weights", "lower", "upper"] as const;
export type VariableList = (typeof VARIABLE_LISTS)[number];

/** A matrix or a vector of ml-matrix, math.js or Arrow. */
export type Convertible = { to2DArray(): unknown[] } | { toArray(): ArrayLike<unknown> };

/** All that is taken for a list of numbers. BigInts and Decimal objects are read by their text. */
export type AnyList =
  | NumericList
  | BigInt64Array
  | BigUint64Array
  | readonly (Numeric | bigint | { toSignificantDigits: unknown })[]
  | Convertible;

/** A problem with lists of any kind that works. Indices may be in 64 bits, as SciPy and Arrow give them. */
export interface AnyInput<O = unknown>
  extends Omit<ProblemInput<O>, "A" | "b" | VariableList>,
    Readonly<Partial<Record<VariableList, AnyList>>> {
  readonly A:
    | readonly AnyList[]
    | Convertible
    | (Shape & { readonly values: AnyList; readonly rowStart?: AnyList; readonly columnIndex?: AnyList })
    | (Shape & { readonly entries: readonly (readonly Numeric[])[] });
  readonly b: AnyList;
}
