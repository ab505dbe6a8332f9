import { expect, test } from "vitest";
import { readList, readProblem } from "../src/index.js";
import { workbook } from "./workbook.js";

const scale = "max";
const EDGES = { edges: [1, 2, 3], b: 1, scale };
const ROWS = "r,0.5,0.25,0.6\ns,1,0.75,0.9";
const HIDDEN_ROW = '<row r="3" hidden="1"><c r="A3"><v>1</v></c><c r="B3"><v>1</v></c></row>';

// Each case has a file, its options, the option that the guess names, the options that settle it, and what they give.
test.each([
  ["0.5 0.25 0.6\n% 1 0.75 0.9", {}, "comments", { comments: "keep" }, { rows: 2, b: [0.6, 0.9] }],
  ["0.5,0.25,0.6\n#1,0.75,0.9", {}, "comments", { comments: "skip" }, { rows: 1 }],
  [`${ROWS}\n#3,1,1,1`, {}, "comments", { comments: "skip" }, { constraints: ["r", "s"] }],
  ["# demand matrix data\n0.5 0.25 0.6", {}, "header", { header: false }, { b: [0.6] }],
  ["town,2021,2022\nr,5,2\ns,1,7", { scale, b: 1 }, "header", { header: true }, { variables: ["2021", "2022"] }],
  ["0,1,2\n0.5,0.25,0.6\n1,0.75,0.9", {}, "header", { header: "no" }, { b: [2, 0.6, 0.9] }],
  ["year,p,b\n2021,500,600\n2022,100,900", { scale }, "names", { names: ["year"] }, { constraints: ["2021", "2022"] }],
  ["1,500,200,600\n2,100,700,900\n3,300,300,500", { scale }, "names", { names: "none" }, { columns: 3 }],
  [`site,p,q,b\n${ROWS}\nLower,1,1,1`, {}, "names", { names: [1] }, { constraints: ["r", "s", "Lower"] }],
  [",p,z\nr,1,1\ns,1,1\nneed,1,0.5", { b: 1 }, "names", { names: [1] }, { variables: ["p", "z"] }],
  ["site,zip,p,b\nr,10115,5,6\ns,20095,1,9", { scale }, "ignore", { ignore: ["zip"] }, { variables: ["p"] }],
  [",p,q,b\nr,5,2,6\ns,1,7,9\nNorth,6,9,15\nt,1,1,1", { scale }, "ignore", { ignore: ["North"] }, { b: [6, 9, 1] }],
  ["0.1,0.2,0.5\n0.2,0.2,0.4\n0.5,0.1,0.5\n0.8,0.5,1.4", {}, "ignore", { ignore: ["line 4"] }, { rows: 3 }],
  [`site,peak demand,p,q\n${ROWS}`, { b: 1 }, "ignore", { ignore: ["peak demand"] }, { variables: ["p", "q"] }],
  [
    workbook(
      [
        ["p", "b"],
        ["1", "0.5"],
      ],
      HIDDEN_ROW,
    ),
    {},
    "ignore",
    { ignore: ["line 3"] },
    { b: [0.5] },
  ],
  [
    "site,cdn_id,q,demand\nr,900,200,150\ns,300,500,120",
    { scale },
    "names",
    { names: ["site"] },
    { variables: ["cdn_id", "q"] },
  ],
  [
    "reg,city,p,q,b\nS,c,0.3,0.1,0.2\nN,a,0.1,0.2,0.1\nN,Total,0.1,0.2,0.1",
    {},
    "ignore",
    { ignore: ["Total"] },
    { constraints: ["c", "a"] },
  ],
  ["site,p,q,b\nMax,0.3,0.1,0.2\nEva,0.1,0.2,0.1", {}, "ignore", { names: [1] }, { rows: 2 }],
  [
    "source,target,rate\np,r,50\nq,r,30\nTotal,r,80",
    { b: 1, scale },
    "ignore",
    { ignore: ["Total"] },
    { variables: ["p", "q"] },
  ],
  ["s1,r1,unknown\ns2,r2,0.3\ns3,r2,0.4", EDGES, "header", { header: true }, { variables: ["s2", "s3"] }],
  ["M = [0.5 0.2; 0.1 0.9];\ntarget = 0.3;", {}, "b", { b: 0.3 }, { columns: 2 }],
  ["M = [0.5 0.2; 0.1 0.9];\nd = 0.3*ones(2,1)", {}, "b", { b: 0.3 }, { columns: 2 }],
  ["0,1,2\n1,0,1\n0,1,1", {}, "header", { header: true }, { b: [1, 1] }],
  ["n,p,q,,rhs,slack\nr,1,1,>=,1,0\ns,1,0.5,>=,1,0.5", {}, "ignore", { ignore: ["slack"] }, { variables: ["p", "q"] }],
  ["p s 9 17\nq s 1 18", EDGES, "ignore", { ignore: ["column 4"] }, { variables: ["p", "q"] }],
  ["p s 9\nq s 1\nSurvey of 2024", EDGES, "ignore", { ignore: ["Survey"] }, { constraints: ["s"] }],
  [`site,peak demand,p,q\n${ROWS}`, {}, "b", { b: "peak demand" }, { b: [0.5, 1] }],
  [`site,p,demand,b\n${ROWS}`, {}, "b", { b: "last" }, { variables: ["p", "demand"] }],
  ["A = [0.5 0.25; 1 0.75]", {}, "b", { b: "last" }, { b: [0.25, 0.75] }],
  [",p,q\nr,1,1\ns,1,1\nUpper,1,0.5", { b: 1 }, "upper", { upper: "Upper" }, { upper: [1, 0.5] }],
  ["p;q;b\n1.200;300;1.000", { scale }, "decimal", { decimal: "," }, { b: [1000] }],
  ["p;q;b\n1.200;300;1.500", { scale }, "decimal", { decimal: "." }, { b: [1.5] }],
  ["u,v,w\n3,4,9\n1,4,1\n3,5,4", { scale, b: 1 }, "edges", { edges: [1, 2, 3] }, { variables: ["3", "1"] }],
  [
    "u,v,w\n3.0,4.0,9\n1.0,4.0,1\n3.0,5.0,4",
    { scale, b: 1 },
    "edges",
    { edges: "none" },
    { variables: ["u", "v", "w"] },
  ],
])("guess %#: it names its option, which settles it", async (data, options, option, settling, expected) => {
  const { guesses, warnings } = await readProblem(data, options);
  expect(guesses).toMatchObject([{ option, message: expect.stringContaining(`--${option}`) }]);
  expect(warnings).toEqual([guesses[0].message]);
  const { problem, warnings: left } = await readProblem(data, { ...options, ...settling });
  expect(left).toEqual([]);
  expect({ ...problem, ...problem.A, b: [...problem.b] }).toMatchObject(expected);
});

test.each([
  ["500,250,600\n1000,750,900\n100,800,700", { scale }],
  ["fibre,dsl,demand\n500,250,600\n1000,750,900\n100,800,700", { scale }],
  ["0,1,1\n1,0,1"],
  ["season,Summerville,q,b\nSummer,1,0.5,1\nWinter,0.5,1,1"],
  ["site,p (Mbps),q (Mbit/s),demand\nr,500,200,600\ns,100,700,300", { scale }],
  [`site,on_demand,spot,b\n${ROWS}\nSpecial Needs,1,1,1\nUpper East,1,1,1`],
  [",p,q\nr,1,1\ns,1,1\nCost,1,2\nupper,1,0.5", { b: 1 }],
  ["1.250 2.500 3.125\n2.125 1.500 2.000", { scale }],
  ["# rates of 3 May\nfrom to rate\np s 9\n# more\nq s 1", { b: 1, scale }],
  ["p s 9 Mbit/s\nq s 1 Mbit/s", EDGES],
])("the clean file %j gives no warning", async (data, options) =>
  expect((await readProblem(data, options)).warnings).toEqual([]),
);

test("thousands are read once the decimal mark is given", async () => {
  const german = await readProblem("p;q;b\n1.200,5;1.500.000;0,5", { scale, decimal: "," });
  const english = await readProblem('p,q,b\n"1,200.5","1,500,000",0.5', { scale, decimal: "." });
  for (const { problem } of [german, english])
    expect([...problem.A.values, ...problem.b]).toEqual([1200.5, 1.5e6, 0.5]);
  expect(await readList("1.200\n0,5", { decimal: "," })).toEqual([1200, 0.5]);
});

test("a list's guesses reach the problem's warnings", async () => {
  const warningsWith = async (list) => (await readProblem(",p\nr,1\ns,1", { b: await readList(list) })).warnings;
  expect(await warningsWith("1.200\n300")).toEqual([expect.stringMatching(/^--b: .*"1.200".*--decimal/)]);
  expect(await warningsWith("rank,demand,cost\n2,0.5,0.1\n1,0.25,0.1")).toEqual([expect.stringMatching(/in order/)]);
});

test("units that differ between a problem and its lists are said", async () => {
  const warningsOf = async (data, list, key = "b") =>
    (await readProblem(data, { scale, b: 1, [key]: await readList(list, { part: key }) })).warnings;
  const mixed = [expect.stringMatching(/"Mbit\/s" and "Gbps" are mixed/)];
  const edges = "source,target,Mbit/s\np,r,900";
  for (const data of [edges, "site,p (Mbit/s)\nr,900"])
    expect(await warningsOf(data, "site,demand (Gbps)\nr,0.5"), data).toEqual(mixed);
  expect(await warningsOf(edges, "peer,upper (Gbps)\np,0.5", "upper")).toEqual(mixed);
  for (const list of ["site,demand,unit\nr,0.5,Gbps", "site,demand\n,Gbps\nr,0.5"])
    expect(await warningsOf(edges, list), list).toEqual(mixed);
  for (const data of ["site,US,GB\nr,1,9", "site,p,demand (Gbps)\nr,9,1"])
    expect(await warningsOf(data, "site,demand (Mbps)\nr,5"), data).toEqual([]);
  expect(await warningsOf("site,p (kW)\nr,9", "site,demand (kw)\nr,5")).toEqual([]);
  const country = { ...EDGES, b: await readList("site,Mbps\nr,1") };
  expect((await readProblem("from,to,rate,country\np,r,50,GB", country)).warnings).toEqual([]);
  expect(await warningsOf(edges, "site,demand (Mbps)\nr,500")).toEqual([]);
  expect(await warningsOf(edges, "peer,cost per GB\np,2", "cost")).toEqual([]);
  const spaced = await readProblem("p r 900 Mbit/s\nq r 100 Mbit/s", { ...EDGES, b: await readList("site,Gbps\nr,1") });
  expect(spaced.warnings).toEqual(mixed);
  const within = await readProblem("from,to,Mbit/s,demand (Gbps)\np,r,900,0.5", { scale, edges: [1, 2, 3] });
  expect(within.warnings).toEqual(mixed);
});

test("a hidden row of costs is said", async () => {
  const costs = '<row r="3" hidden="1"><c r="A3" t="inlineStr"><is><t>cost</t></is></c><c r="B3"><v>2</v></c></row>';
  const { problem, warnings } = await readProblem(
    workbook(
      [
        ["site", "p", "b"],
        ["r", "1", "0.5"],
      ],
      costs,
    ),
  );
  expect([[...problem.cost], warnings]).toEqual([[2], [expect.stringMatching(/hidden.*line 3/)]]);
});

test.each([
  ["B = A\nB[0][0] = 0", 1],
  ["row = A[0]\nsame = row\nsame *= 2", 1],
  ["B = A.T\nB.fill(0)", 1],
  ["for row in A:\n    row[0] = 0", 1],
  ["for (const row of A) row[0] = 0", 1],
  ["for i, row in enumerate(A):\n    print(row)", 0],
  ["B = A\nprint(B)\ny = B[0][0] + 1", 0],
  ["B = A\nB = A.copy()\nB[0][0] = 0", 0],
])("a script that goes on with %j gets %i warnings", async (rest, count) => {
  const { warnings } = await readProblem(`A = [[0.5, 1]]\nb = [0.5]\n${rest}`);
  expect(warnings).toEqual(new Array(count).fill(expect.stringMatching(/if it changes A/)));
});

test("the caller says how options are named, in warnings and in errors", async () => {
  const nameOption = (option, example = "") => `<${option} ${example}>`;
  const { warnings } = await readProblem("p,z\n0.5,0.25", { nameOption });
  expect(warnings).toEqual([expect.stringContaining("<b last>")]);
  await expect(readProblem("5,1,1", { nameOption })).rejects.toThrow("<scale max>");
  await expect(readProblem("1,,1", { nameOption })).rejects.toThrow("<blank 0>");
  await expect(readProblem("1,1", { nameOption, ignore: ["p"] })).rejects.toMatchObject({
    place: "<ignore >",
    location: { option: "ignore" },
  });
});

test.each([
  ["$\\alpha$,$\\beta$,b\n1,0.5,0.5\n0,0.2,0.3", {}, { variables: ["$\\alpha$", "$\\beta$"] }],
  ["constraint,demand,q,b\nr,1,1,0.5\ns,1,0,0.25", {}, { variables: ["demand", "q"] }],
  ["constraint,row,q,b\nr,900,200,150\ns,300,50,120", { scale }, { variables: ["row", "q"] }],
  [
    "g,s,r1,r2\neu,p,0.3,0.2\nus,q,0.33,0.3\ndemand,,0.1,0.2",
    { names: ["g", "s"], b: "demand" },
    { variables: ["eu p", "us q"] },
  ],
  ["site,p,b\nr,1,1\n# s,1,1\n#t,1,1", { comments: "keep" }, { constraints: ["r", "s", "#t"] }],
])("the names of %j are all kept", async (data, options, expected) =>
  expect((await readProblem(data, options)).problem).toMatchObject(expected),
);

test("joined names are matched from a list", async () => {
  const b = await readList("reg,city,demand\nS,a,0.3\nN,a,0.1\nN,c,0.2");
  const { problem } = await readProblem("reg,city,p\nN,a,1\nN,c,1\nS,a,1", { names: ["reg", "city"], b });
  expect(problem.b).toEqual([0.1, 0.2, 0.3]);
});

test.each([
  String.raw`$I - A = \begin{bmatrix} 0.5 & 0.25 \end{bmatrix}$`,
  String.raw`$A = \begin{bmatrix} 0.5 \end{bmatrix}$, $10b = \begin{bmatrix} 3 \end{bmatrix}$`,
  "site,p,q,b\nNew York City,tbd,tbd,tbd\nr,0.1,0.9,0.3\ns,0.2,0.3,0.4",
  "A = [[1, 1], [1, 0]]\nb = [0.5, 0.25]\n_ = b.sort()",
])("%j is refused", (data) => expect(readProblem(data)).rejects.toThrow(/line \d/));
