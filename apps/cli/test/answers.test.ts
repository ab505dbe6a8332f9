import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { expect, test } from "vitest";
import { cli, MAIN, scratch } from "./run.js";

const LINKS = "examples/links.csv --b examples/demands.csv --scale max --overlap min";
const json = (line, input) => JSON.parse(cli(`${line} --json`, input).stdout);

test.each([
  [`solve ${LINKS}`, 0, /total flow\n +fibre +325 +325 +yes +975\n/],
  [`solve ${LINKS} --faults 1 --b studio=800`, 0, /worst loss\n +studio +800 +0 +yes +(fibre|campus)/],
  [`solve ${LINKS} --faults 1.5`, 2, /--faults: expected how many/],
  [`solve ${LINKS} --table flows --format csv`, 0, /^variable,constraint,entry,flow\nfibre,studio,900,325\n/],
  [`solve ${LINKS} --b 2000 --table flows --format csv`, 1, /^variable,constraint,entry,flow\nwarning: .*infeasible/],
  [`solve ${LINKS} --b studi=1`, 2, /--b: no constraint is named "studi".*studio/],
  [`solve ${LINKS} --upper fibre=lots`, 2, /--upper, "fibre": expected a number/],
  [`solve ${LINKS} --upper fibre=1,fibre=2`, 2, /"fibre" comes twice/],
  [`solve ${LINKS} --upper fibre=1,5`, 2, /expected NAME=VALUE/],
  ["solve examples/links.csv --scale max --b studio=1", 2, /demand for "library"/],
  ["solve examples/links.csv --scale max --overlap min --b studio=4,library=5,clinic=4", 0, /y\* = 1 /],
  ["compare examples/peers.json --overlap min --overlap product --format csv", 0, /^quantity,min,product\ny\*,0.55,/],
  ["compare examples/paper.json --overlap min --overlap power-product(9)", 1, /infeasible/],
  [`solve ${LINKS} --upper dsl=5000`, 2, /--upper, "dsl": expected a number from 0 to the scale/],
  ["compare examples/peers.json --overlap min --level 0.5 --format csv", 1, /y\*,0.55\nfeasible at the level,no/],
  ["compare examples/paper.json", 2, /give --overlap or --plugin/],
  ["solve examples/paper.json --overlap a+x", 2, /^error: (?!.*overlap a\+x.*overlap a\+x)/],
])("%s", (line, status, output) => {
  const result = cli(line);
  expect(result.stdout + result.stderr).toMatch(output);
  expect(result.status).toBe(status);
});

test.each([
  [`what-if ${LINKS} --table variables`, "variable,least,greatest", 5],
  [`what-if ${LINKS} --table constraints`, "constraint,demand,headroom", 3],
  [`solve ${LINKS} --table constraints`, "constraint,demand,slack,critical", 3],
  [`solve ${LINKS} --b studio=5000 --best-effort --table variables`, "variable,x,total flow", 5],
])("%s writes one table", (line, head, rows) => {
  const [first, ...rest] = cli(`${line} --format csv`).stdout.trim().split("\n");
  expect([first, rest.length]).toEqual([head, rows]);
});

test("JSON has the names, and any table that is asked for", () => {
  const names = {
    variables: ["fibre", "campus", "cable", "dsl", "mobile"],
    constraints: ["studio", "library", "clinic"],
  };
  for (const command of ["solve", "what-if", "enumerate"]) expect(json(`${command} ${LINKS}`)).toMatchObject(names);
  expect(json("solve examples/paper.json")).not.toHaveProperty("variables");
  expect(json(`solve ${LINKS} --table flows`).table[0]).toEqual({
    variable: "fibre",
    constraint: "studio",
    entry: 900,
    flow: 325,
  });
  expect(json(`compare ${LINKS} --overlap product`)).toMatchObject([
    { overlap: "min", ...names },
    { overlap: "product" },
  ]);
});

test("a change by name leaves the other values as they are", () => {
  expect(
    json(
      `convert ${LINKS} --b studio=1/3 --upper fibre=0,dsl=50 --lower cable=5 --cost dsl=2 --weights mobile=3 --faults 2`,
    ),
  ).toMatchObject({
    b: ["1/3", ...json(`convert ${LINKS}`).b.slice(1)],
    upper: [0, 900, 900, 50, 900],
    lower: [0, 0, 5, 0, 0],
    cost: [1, 1, 1, 2, 1],
    weights: [1, 1, 1, 1, 3],
    faults: 2,
  });
  expect(json("convert - --b p=0.5", "name,u,v,p=0.5\nr,0.5,0.5,0.25\ns,0.1,0.9,0.75").b).toEqual([0.25, 0.75]);
});

test("a table names every variable of a worst loss", () => {
  const problem = JSON.stringify({ A: [new Array(30).fill(1)], b: [1], overlap: "min", faults: 25 });
  expect(json("solve - --table constraints", problem).table[0]["worst loss"].split(", ")).toHaveLength(25);
});

test("the first refusal names every flag that a file needs", () => {
  const log = "src_region,tier,dst_region,sent\np,gold,r,900\np,tin,r,700\nq,gold,r,100";
  expect(cli("solve -", log).stderr).toMatch(
    /--edges src_region,dst_region,sent.* needs (?=.*--repeats)(?=.*--scale).*--b\n/,
  );
});

test("faults are kept in a table and read from a script", () => {
  expect(json("convert -", cli(`convert ${LINKS} --faults 2 --format csv`).stdout).faults).toBe(2);
  expect(json("solve -", "A = [1 1 1];\nb = [1];\nfaults = 1;\noverlap = 'min';").objective).toBe(0.5);
});

test("--json-lines answers each line before the next is written", async () => {
  const child = spawn("node", [MAIN, "solve", "-", "--json-lines", "-o", "-"]);
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const ask = async (line) => {
    child.stdin.write(`${line}\n`);
    return JSON.parse((await answers.next()).value);
  };
  expect(await ask('{"id": "a", "A": [[0.5]], "b": [0.25]}')).toMatchObject({ id: "a", status: "optimal" });
  expect(await ask('\n{"id": 7, "A": [[2]], "b": [1]}')).toMatchObject({ id: 7, status: "error", line: 3 });
  expect(await ask("{")).toMatchObject({ status: "error", line: 4 });
  expect(await ask('{"id": 0, "A": [[0.5]], "b": [1]}')).toMatchObject({ id: 0, status: "infeasible" });
  expect(await ask('{"id": 9007199254740993, "A": [[1]], "b": [1]}')).toMatchObject({ id: "9007199254740993" });
  child.stdin.end();
  expect(await once(child, "close")).toEqual([2, null]);
});

test("a long what-if shows the row with no headroom, and groups digits", () => {
  const A = Array.from({ length: 70 }, () => [5e6, 5e6]);
  const problem = { A, b: A.map((_, i) => (i === 65 ? 4e6 : 1e6)), scale: 1e7, overlap: "min" };
  expect(cli("what-if -", JSON.stringify(problem)).stdout).toMatch(/headroom\n +g66 +4,000,000 +0\n/);
});

const CUBIC = JSON.stringify({
  A: [
    [0.2, 0.5, 0.9, 0],
    [0.3, 0, 0, 0.8],
  ],
  b: [1, 0.5],
  overlap: "hamacher",
});

test("an exact report gives the polynomial of y*", () => {
  expect(cli("solve - --backend exact", CUBIC).stdout).toMatch(
    /y\* = t\n +t is the one root between \S+ and \S+ of \d+\*t\^3 /,
  );
  expect(cli("solve - --backend exact --format latex", CUBIC).stdout).toMatch(/of \$\d+ t\^\{3\} .* = 0\$/);
  const row = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 0.95];
  const long = JSON.stringify({
    A: [
      [...row, 0],
      [...row.map((a) => a / 2), 0.9],
    ],
    b: [3, 1.9],
    overlap: "hamacher",
  });
  expect(cli("solve - --backend exact", long).stdout).toMatch(/\(long\)[\s\S]*--json has them all/);
});

test.each(["solve saved.json", "solve saved.csv", "enumerate saved.json"])(
  "verify takes back the exact result of %s",
  (line) => {
    const [command, name] = line.split(" ");
    const saved = `${scratch()}/${name}`;
    expect(cli(`${command} - --backend exact -o ${saved}`, CUBIC).status).toBe(0);
    expect(json(`verify - --backend exact --x ${saved}`, CUBIC)).toMatchObject({ optimal: true, minimal: true });
  },
);
