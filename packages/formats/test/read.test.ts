import { readFileSync } from "node:fs";
import { MinmaxError } from "@overlap-minmax/arithmetic";
import { validateProblem } from "@overlap-minmax/problem";
import Ajv from "ajv";
import fc from "fast-check";
import { generate, solve } from "overlap-minmax";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import schema from "../problem.schema.json";
import { problemJson, problemMatrixMarket, problemTable, readProblem, renderCsv } from "../src/index.js";
import { workbook } from "./workbook.js";

const csv = readFileSync("examples/paper.csv", "utf8");
const json = readFileSync("examples/paper.json", "utf8");
const paper = JSON.parse(json);
const augmented = paper.A.map((row, i) => [...row, paper.b[i]]);
const cells = csv
  .trim()
  .split("\n")
  .map((line) => line.split(","));
const market = [...problemMatrixMarket(validateProblem(paper))].join("");
const matlab = `A = [${paper.A.map((row) => row.join(" ")).join("; ")}];\nb = [${paper.b.join("; ")}];`;

const forms = {
  csv,
  json,
  market,
  matlab,
  tsv: csv.replaceAll(",", "\t"),
  spaces: augmented.map((row) => `  ${row.join("   ")}`).join("\n"),
  "BOM and CRLF": Buffer.from(`\uFEFF${csv.replaceAll("\n", "\r\n")}`),
  "CR alone": csv.replaceAll("\n", "\r"),
  "UTF-16": Buffer.from(`\uFEFF${csv}`, "utf16le"),
  "UTF-16 JSON": Buffer.from(json, "utf16le").swap16(),
  "Windows-1252": Buffer.from(csv.replace("g1", "café"), "latin1"),
  "decimal commas": csv.replaceAll(",", ";").replaceAll(".", ","),
  "quotes and spaces": cells.map((row) => row.map((cell) => ` "${cell}"`).join(",")).join("\n"),
  "title, comments and empty cells": `My table\n\n# a, comment\n${csv.toUpperCase().replaceAll("\n", ",,\n,,,\n")}`,
  "demand first": cells.map((row) => [row[0], row[7].replace("b", "Demand"), ...row.slice(1, 7)].join()).join("\n"),
  spellings: csv.replace("0.35", "35%").replace("0.25", "1/4").replace("0.32", "3.2E-1").replace("0.68", ".68"),
  numpy: `np.array(${JSON.stringify(augmented).replaceAll("],", "],\n ")})`,
  "Matrix Market array": `%%MatrixMarket matrix array real general\n4 7\n${augmented[0].flatMap((_, j) => augmented.map((row) => row[j])).join("\n")}`,
  xlsx: workbook(cells),
};

test.each(Object.entries(forms))("%s gives the paper's result", async (_, data) => {
  expect(solve((await readProblem(data)).problem, { backend: "exact" })).toEqual(solve(paper, { backend: "exact" }));
});

test("a symmetric matrix, rows of bounds, and long literals", async () => {
  const symmetric = await readProblem("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.5", {
    b: [0.1, 0.2],
  });
  expect(symmetric.problem.A).toMatchObject({ columnIndex: Int32Array.of(1, 0), values: Float64Array.of(0.5, 0.5) });
  expect((await readProblem(",p,q,b\nr,.5,.5,.4\nCost,1,2\nupper,1,.5,")).problem).toMatchObject({
    cost: [1, 2],
    upper: [1, 0.5],
    variables: ["p", "q"],
  });
  const long = `0.4${"0".repeat(59)}1`;
  for (const text of [`{"A":[[0.25]],"b":[${long}]}`, `0.25,${long}`])
    expect((await readProblem(text)).problem.b).toEqual([long]);
});

test.each([
  [csv.replace("0.68", ""), /line 3, column 4.*empty/],
  [csv.replace("0.68", "68"), /line 3, column 4.*68.*scale/],
  ["0.3x,0.5,1\n0.2,0.5,1", /line 1, column 1/],
  ["0,5;0.5;1", /one decimal mark/],
  [json.replace("0.68", "null"), /line 4, column 16, A\[1\]\[2\]/],
  ['{"A":[[1]],"b":[1],"b":[0]}', /twice/],
  ['{"A":[[1]],"b":[1e999999999]}', /exponent/],
  [`{"A":${"[".repeat(1e5)}`, /nests/],
  ["%%MatrixMarket matrix coordinate real general\n1 1000000000000 1\n1 1 1", /limit/],
  [workbook(cells.with(1, cells[1].with(2, "7"))), /sheet "Data", cell C2/],
  [workbook(cells, '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), /limit/],
])("refusal %#", (data, message) => expect(readProblem(data)).rejects.toThrow(message));

test("what is written reads back, and fits the schema", async () => {
  const fits = new Ajv({ strict: false }).compile(schema);
  expect(fits({ ...paper, wieghts: [] })).toBe(false);
  for (let seed = 1; seed <= sized(8, 30); seed++) {
    const given = generate({ rows: 1 + (seed % 5), columns: 1 + (seed % 7), density: seed % 2 ? 1 : 0.5, seed });
    const stored = validateProblem(given);
    const texts = [problemJson(stored), problemMatrixMarket(stored), renderCsv([problemTable(stored)])].map((pieces) =>
      [...pieces].join(""),
    );
    expect(fits(JSON.parse(texts[0]))).toBe(true);
    for (const text of texts)
      expect(solve((await readProblem(text)).problem, { backend: "decimal" }).x).toEqual(
        solve(given, { backend: "decimal" }).x,
      );
  }
});

test("a damaged file gives a result or a typed error", async () => {
  const outcomes = { read: 0, refused: 0 };
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('019.,;"[]{}\n -e%/x\0'), 255)), {
    minLength: 1,
    maxLength: 3,
  });
  const property = fc.asyncProperty(fc.constantFrom(...Object.values(forms)), edits, async (form, changes) => {
    const bytes = Buffer.from(form);
    for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
    try {
      solve((await readProblem(bytes)).problem);
      outcomes.read++;
    } catch (error) {
      expect(error).toBeInstanceOf(MinmaxError);
      outcomes.refused++;
    }
  });
  await fc.assert(property, { seed: 3, numRuns: sized(500, 3000) });
  expect(Math.min(outcomes.read, outcomes.refused)).toBeGreaterThan(sized(15, 100));
});
