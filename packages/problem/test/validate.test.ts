import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { validateProblem } from "../src/index.js";

test.each([
  [{ A: [] }, "A"],
  [{ A: [[0.5, 0.5], [0.5]] }, "A[1]"],
  [{ A: [[Number.NaN]] }, "A[0][0]"],
  [{ A: [[null]] }, "A[0][0]"],
  [{ A: [["1.00000000000000000001"]] }, "A[0][0]"],
  [{ b: [-1] }, "b[0]"],
  [{ b: ["1e999999999"] }, "b[0]"],
  [
    {
      A: {
        rows: 1,
        columns: 2,
        entries: [
          [0, 1, 0.5],
          [0, 1, 0.2],
        ],
      },
    },
    "A.entries[1]",
  ],
  [{ A: { rows: 1, columns: 1e12, entries: [] } }, "A.columns"],
  [{ wieghts: [1] }, "problem"],
  [{ weights: [0] }, "weights[0]"],
  [{ cost: [-1] }, "cost[0]"],
  [{ cost: [1, 1] }, "cost"],
  [{ lower: [0.6], upper: [0.5] }, "lower[0]"],

  [{ A: { data: [[0.5]] } }, "A"],
])("bad input %j names its place", (change, place) => {
  const error = expect.objectContaining({ name: "MinmaxError", place: expect.stringContaining(place) });
  expect(() => validateProblem({ A: [[0.5]], b: [0.1], ...change })).toThrow(error);
});

test("a validated problem is not checked again", () => {
  const problem = validateProblem({ A: [[0.5]], b: [0.1] });
  expect(validateProblem(problem)).toBe(problem);
});

test("indices may be BigInts, as SciPy and Arrow give them", () => {
  const csr = (last) => ({
    A: {
      rows: 1,
      columns: 3,
      rowStart: BigInt64Array.of(0n, 2n),
      columnIndex: BigInt64Array.of(0n, last),
      values: [0.5, 1],
    },
    b: [1],
  });
  expect(validateProblem(csr(2n)).matrix.pattern).toMatchObject({
    rowStart: Int32Array.of(0, 2),
    columnIndex: Int32Array.of(0, 2),
  });
  expect(() => validateProblem(csr(3n))).toThrow("A.columnIndex[1]: expected a column index from 0 to 2, got 3");
});

test("matrices and vectors of other libraries are taken", () => {
  const plain = { A: [[0.5], [1]], b: [0.25, 0.5] };
  expect(validateProblem({ A: new Matrix(plain.A), b: Matrix.columnVector(plain.b) })).toEqual(validateProblem(plain));
  // What math.js offers.
  expect(validateProblem({ A: { toArray: () => plain.A }, b: { toArray: () => plain.b } })).toEqual(
    validateProblem(plain),
  );
});

test.each([
  [{ A: [[0.5, 2]] }, { key: "A", row: 0, column: 1 }],
  [{ A: { rows: 1, columns: 2, entries: [[0, 1, -1]] } }, { key: "A", row: 0, column: 1 }],
  [{ A: { rows: 1, columns: 2, rowStart: [0, 1], columnIndex: [1], values: [7] } }, { key: "A", row: 0, column: 1 }],
  [{ b: [-1] }, { key: "b", row: 0 }],
  [
    { lower: [0, 0.5], upper: [1, 0.2] },
    { key: "lower", column: 1 },
  ],
  [{ variables: ["p", "p"] }, { key: "variables", column: 1 }],
  [{ scale: -1 }, { key: "scale" }],
])("the fault in %j carries its place as data", (change, location) => {
  expect(() => validateProblem({ A: [[0.5, 0.5]], b: [0.1], ...change })).toThrow(
    expect.objectContaining({ location }),
  );
});
