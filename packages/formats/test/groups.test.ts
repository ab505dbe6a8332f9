import { validateProblem } from "@overlap-minmax/problem";
import Ajv from "ajv";
import { expect, test } from "vitest";
import schema from "../problem.schema.json";
import * as formats from "../src/index.js";

const { readBatch, readListArguments, readProblem } = formats;
const TABLE = "site,aws:1,aws:2,gcp:1,dsl,demand\nsa,1,1,1,1,1\nsb,1,1,1,1,1\nt,1,1,1,1,1\ncost,1,2,3,4,";
const PROBLEM = { A: [[1, 1, 1]], b: [1], faults: 1, groups: { north: [0, "x3"] } };
const problemOf = async (data, options) => (await readProblem(data, { faults: 1, ...options })).problem;

test("typed groups add up, and their patterns become names", async () => {
  const { groups } = await readListArguments({ group: ["aws=aws:*", ' rest = "dsl" ', "rest=g*1,*sl"] });
  expect((await problemOf(TABLE, { groups })).groups).toEqual({ aws: ["aws:1", "aws:2"], rest: ["dsl", "gcp:1"] });
});

test("a name that is spelt as a pattern is only itself", async () => {
  const data = "site,a*,ab,c,b\nn*,1,1,1,1\nno,1,1,1,1";
  expect(await problemOf(data, { groups: { g: ["a*"] }, changes: { upper: "a*=0.5" }, ignore: ["n*"] })).toMatchObject({
    groups: { g: ["a*"] },
    upper: [0.5, 1, 1],
    constraints: ["no"],
  });
});

test("a pattern ignores names, but no keyword and no column of names", async () => {
  const options = { ignore: ["s*", "d*", "*c*"], b: { sa: 1, sb: 1, t: 0.5 } };
  expect(await problemOf(TABLE, options)).toMatchObject({ variables: ["aws:1", "aws:2"], cost: [1, 2], b: [0.5] });
  const edges = "source,target,speed\ns1,r,1\ns2,r,1\np,s3,1\np,r,1";
  expect(await problemOf(edges, { ignore: ["s*"], b: 1 })).toMatchObject({ variables: ["p"], constraints: ["r"] });
});

test("of changes that overlap, the later stands", async () =>
  expect(await problemOf(TABLE, { changes: { upper: "*=0.9,aws:*=0.5,aws:2=0", b: "s*=0.5" } })).toMatchObject({
    upper: [0.5, 0, 0.9, 0.9],
    b: [0.5, 0.5, 1],
  }));

test("groups keep their variables when others are ignored", async () => {
  const groups = { aws: ["aws:*"], gcp: ["gcp:*"], home: ["dsl", "aws:1"] };
  const { validated } = await readProblem(TABLE, { groups, ignore: ["aws:1", "gcp:1"] });
  expect(validated.groups).toEqual([
    { name: "aws", variables: [0] },
    { name: "home", variables: [1] },
  ]);
});

test.each([
  [{ groups: { aws: ["aws:*"], ones: ["*:1"] } }, /^--group: "aws:1" is in both "aws" and "ones"/],
  [{ groups: { home: ["dsl2"] } }, /^--group: no variable is named "dsl2"; did you mean "dsl"/],
  [{ groups: { azure: ["azure:*"] } }, /^--group: no variable matches "azure:\*"/],
  [{ groups: { first: [0] }, ignore: ["dsl"] }, /^--group: give names/],
  [{ groups: { empty: [] } }, /^--group: expected names with lists/],
  [{ changes: { upper: "z*=1" } }, /^--upper: no variable matches "z\*"/],
  [{ ignore: ["z*"] }, /^--ignore: .*"z\*"/],
])("%j is refused by name", (options, message) => expect(readProblem(TABLE, options)).rejects.toThrow(message));

test.each(["north", "=dsl", "north="])("the typed group %j is refused", (group) =>
  expect(readListArguments({ group })).rejects.toThrow(/^--group: expected NAME=ITEMS/),
);

test("groups with no faults get a warning", async () => {
  const { guesses } = await readProblem(JSON.stringify({ ...PROBLEM, faults: undefined }));
  expect(guesses).toMatchObject([{ remedies: [{ option: "faults", value: 1 }] }]);
});

test("JSON, its schema and batches hold groups, and the other formats say that they cannot", async () => {
  const fits = new Ajv({ strict: false }).compile(schema);
  for (const given of [PROBLEM, { ...PROBLEM, variables: ["x3", "p", "q"], groups: { north: [2, "x3"] } }]) {
    const problem = validateProblem(given);
    const text = [...formats.problemJson(problem)].join("");
    expect(fits(JSON.parse(text))).toBe(true);
    const reads = [await readProblem(text), ...readBatch(text + text)];
    expect(reads.map(({ validated }) => validated.groups)).toEqual(new Array(3).fill(problem.groups));
    expect(() => formats.problemTable(problem)).toThrow(/groups: .*JSON/);
    expect(() => [...formats.problemMatrixMarket(problem)]).toThrow(/groups: .*JSON/);
  }
  for (const groups of [[[0]], { north: [] }, { north: [-1] }]) expect(fits({ ...PROBLEM, groups })).toBe(false);
});

test("the option replaces a file's groups, and says so", async () => {
  const { validated, description } = await readProblem(JSON.stringify(PROBLEM), { groups: { all: ["*"] } });
  expect(validated.groups).toEqual([{ name: "all", variables: [0, 1, 2] }]);
  expect(description).toContain("groups given apart, in place of the file's");
});

test("a line of a batch may have options, and keeps its digits if they name a backend", async () => {
  const long = `0.${"3".repeat(30)}`;
  const text = `{"A":[[1]],"b":[${long}],"options":{"backend":"exact"}}`;
  const [line] = readBatch(text, { keepDigits: false });
  expect([line.options, line.problem.b]).toEqual([{ backend: "exact" }, [long]]);
  await expect(readProblem(text)).rejects.toThrow(/options: .*JSON Lines/);
});
