import { gzipSync } from "node:zlib";
import { seededRandom } from "@overlap-minmax/arithmetic";
import { validateProblem } from "@overlap-minmax/problem";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { isLongRun } from "../../../scripts/test-size.js";
import { problemJson, problemTable, readDemands, readList, readProblem, renderCsv } from "../src/index.js";
import { NumberScanner } from "../src/read/cells/scan.js";
import { workbook } from "./workbook.js";

async function read(data, options) {
  const { validated } = await readProblem(data, options);
  const { A, ...rest } = JSON.parse([...problemJson(validated, validated.overlap)].join(""));
  return { ...rest, A: A.rows ? A.entries : A };
}

const A = [
  [0.5, 0.25],
  [1, 0.75],
];
const b = [0.6, 0.9];
const ROWS = "r,0.5,0.25,0.6\ns,1,0.75,0.9";
const ALONE = ",p,q\nr,0.5,0.25\ns,1,0.75";
const MATLAB = "A = [0.5 0.25; 1 0.75];\nb = [0.6 0.9]';";
const BMATRIX = "\\begin{bmatrix}0.5 & \\frac{1}{4}\\\\ 1 & 0.75\\end{bmatrix}";

function npy(type, shape, bytes) {
  const header = `{'descr': '${type}', 'fortran_order': False, 'shape': (${shape}), }`.padEnd(118);
  return Buffer.concat([
    Buffer.from("\x93NUMPY\x01\x00\x76\x00", "latin1"),
    Buffer.from(header),
    Buffer.from(bytes.buffer),
  ]);
}

test.each([
  ["a header behind %", `% ,p,q,b\n${ROWS}`],
  ["a header behind # with spaces", "# demand p q\n0.6 0.5 0.25\n0.9 1 0.75"],
  ["a comment with the table's count of words", "# b is last\n0.5 0.25 0.6\n1 0.75 0.9"],
  ["a rule under the header", "name b p q\n---- -- -- --\nr 0.6 0.5 0.25\ns 0.9 1 0.75"],
  [
    "a title with a year, between spaces",
    "Table 2 of the 2024 survey\n0.5 0.25 0.6\n1 0.75 0.9\nSource: made up in 2024",
  ],
  ["two rows of headings", `,Peers,,Demand\n,p,q,\n${ROWS}`],
  ["names that all start with #", `,p,q,b\n#r,0.5,0.25,0.6\n#s,1,0.75,0.9`],
  ["a name that starts with %", `,p,q,b\n${ROWS.replace("s", "% s")}`, { comments: "keep" }],
  ["numbered variables", `,101,102,b\n${ROWS}`],
  ["R's made-up headings", '"","V1","V2","V3"\n"1",0.5,0.25,0.6\n"2",1,0.75,0.9'],
  ["a row of totals", `,p,q,b\n${ROWS}\nTotal,1.5,1,1.5`],
  ["a column of means", ",p,q,Mean,b\nr,0.5,0.25,0.38,0.6\ns,1,0.75,0.88,0.9"],
  ["variables called i and total", "i,total,b\n0.5,0.25,0.6\n1,0.75,0.9"],
  ["a quote in a comment", `# 5" disks, "new\n${ROWS}`],
  ["a fenced table", `Here:\n\`\`\`csv\n${ROWS}\n\`\`\`\n`],
  [
    "Markdown with emphasis",
    "Table 1.\n\n| | $x_1$ | $x_2$ | **b** |\n|-|-:|-:|-:|\n| r | 0.5 | 0.25 | **0.6** |\n| s | 1 | 0.75 | 0.9 |",
  ],
  ["LaTeX with b in a line", `\\[ A = ${BMATRIX}, \\quad b = (0.6, 0.9)^T \\]`],
  [
    "LaTeX with a transpose",
    "\\mathbf{A} = \\begin{pmatrix}0.5&1\\\\0.25&0.75\\end{pmatrix}^{\\top}, b = \\left[\\begin{array}{c}0.6\\\\0.9\\end{array}\\right]",
  ],
  [
    "a LaTeX table with a caption",
    "\\begin{table}[h]\\caption{Case 2}\\begin{tabular}{@{}lp{2cm}rr@{}}\n& \\multicolumn{2}{c}{Peers} & \\\\ \\cmidrule(lr){2-3}\n& $x_{1}$ & $x_2$ & $b_i$ \\\\[2pt]\nr & 0.5 & 25\\% & 0.6 \\\\ % first\ns & 1 & 0.75 & $9\\times10^{-1}$\n\\end{tabular}\\end{table}",
  ],
  ["MATLAB with harmless statements", `close all, format long\n%{\nA = 1\n%}\n${MATLAB}\nm = 2; disp(A)`],
  [
    "Python over several lines",
    '"""Links."""\nfrom numpy import array\nA = array([[0.5, 1],  # p\n  [0.25, 0.75]], dtype=float).T\nb = [0.6,\n     0.9]\nprint(A)',
  ],
  ["single precision .npy", npy("<f4", "2, 3", Float32Array.of(0.5, 0.25, 0.6, 1, 0.75, 0.9))],
  [
    "a workbook with no references",
    workbook(
      [
        ["0.5", "0.25", "0.6"],
        ["1", "0.75", "0.9"],
      ],
      "",
      false,
    ),
  ],
  [
    "a workbook with a styled cell far away",
    workbook(
      [
        ["0.5", "0.25", "0.6"],
        ["1", "0.75", "0.9"],
      ],
      '<row r="1048576"><c r="XFD1048576" s="0"/></row>',
    ),
  ],
  ["half precision .npy", npy("<f2", "2, 3", Uint16Array.of(0x3800, 0x3400, 0x38cd, 0x3c00, 0x3a00, 0x3b33))],
  [
    ".npy with double quotes",
    Buffer.from(
      npy("<f8", "2, 3", Float64Array.of(0.5, 0.25, 0.6, 1, 0.75, 0.9))
        .toString("latin1")
        .replaceAll("'", '"'),
      "latin1",
    ),
  ],
  ["gzipped MATLAB", gzipSync(MATLAB)],
  ["gzip in two members", Buffer.concat([gzipSync(ROWS.slice(0, 9)), gzipSync(""), gzipSync(ROWS.slice(9))])],
  [
    "gzip with padding",
    Buffer.concat([ROWS.slice(0, 9), ROWS.slice(9)].flatMap((part) => [gzipSync(part), Buffer.alloc(9)])),
  ],
  [
    "MATLAB that goes on to calculate",
    `tol = 1e-9;\n${MATLAB}\n[m, n] = size(A);\nx = zeros(n, 1);\nfor i = 1:m\n  y(i) = A(i,:)*x; % it's y\nend\nB = A';\nfprintf('A = %d;\\n', m)`,
  ],
  [
    "Python that goes on to calculate",
    'A = sp.Matrix([[0.5, 0.25], [1, 0.75]])\nb = np.array([0.6, 0.9]).reshape(-1, 1)\nm, n = A.shape\nxs = []\nassert m == 2\nx = np.linalg.solve(A, b)\nprint(f"{A} = {b}")',
  ],
  ["LaTeX among prose", `Let $n = 2$ peers have \\[ A = [a_{ij}]_{2 \\times 2} = ${BMATRIX}, b = (0.6, 0.9) \\]`],
  ["a transpose with its names last, and notes", "r,s,name,notes\n0.5,1,p,ok\n0.25,0.75,q,ok\n0.6,0.9,demand,ok"],
  ["names that start with digits", "3G,4G,b,name\n0.5,0.25,0.6,1 High St\n1,0.75,0.9,(2)"],
  ["a line and a column left out", "year,2024\n0.5,7,0.25,0.6\n1,7,0.75,0.9", { ignore: ["line 1", "column 2"] }],
  ["a numbered row left out", "id,p,q,b\n1,0.5,0.25,0.6\n2,1,1,1\n3,1,0.75,0.9", { ignore: ["2"] }],
  ["a row left out of the demands too", `${ALONE}\nt,1,1`, { ignore: ["t"], b: { t: 1, s: 0.9, r: 0.6 } }],
  ["b by its heading", ",want,p,q\nr,0.6,0.5,0.25\ns,0.9,1,0.75", { b: "want" }],
  ["b in place of a headed column", ",p,q,b\nr,0.5,0.25,7\ns,1,0.75,#N/A", { b }],
  ["b in place of a script's", MATLAB.replace("0.6", "7"), { b }],
  [
    "b in a Map",
    ALONE,
    {
      b: new Map([
        ["s", 0.9],
        ["r", 0.6],
      ]),
    },
  ],
])("%s", async (_, data, options) => expect(await read(data, options)).toMatchObject({ A, b }));

test.each(
  [
    [`,p,q,b\n${ROWS}\nt,,,`, /line 4, column 2.*--blank/],
    [`,p,q,b\nt,#N/A,#N/A,#N/A\n${ROWS}`, /line 2, column 2.*#N\/A/],
    [`,p,q,b\nt,high,low,some\n${ROWS}`, /line 2, column 2/],
    [`year,2024\n,p,q,b\n${ROWS}`, /line 1/],
    [",p,q,b\nr,0.5 Gb,0.25,0.6\ns,1 Gb,0.75,0.9", /line 2, column 2/],
    [",p,q,,b\nr,0.5,0.25,>=,0.6\ns,1,0.75,<=,0.9", /line 3, column 4.*≥/],
    [",p,kind,o,b\nr,0.5,low,0.25,0.6\ns,1,high,0.75,0.9", /"kind".*holds text/],
    [",one,two\none,0,0.25\ntwo,1,0", /also names a row.*--b/],
    ["p,r,0.5\nq,r,0.25\np,s,1", /--edges/, { b: 1 }],
    ["from,to,rate,loss\np,r,0.5,0.1", /--edges from,to,rate/, { b: 1 }],
    ["from,to,rate\np,r,0.5", /--b/],
    ["from,to,rate\np,r,0.5\nq,r", /line 3, column 3/, { b: 1 }],
    ["from,to,rate\np,r,0.5", /no column "rat"; did you mean "rate"/, { edges: ["from", "to", "rat"] }],
    ["from,to,rate\np,r,0.5\np,r,0.75", /line 3.*the sum of.*--scale/, { b: 1, repeats: "sum" }],
    [ALONE, /no value for the constraint "s"/, { b: { r: 1 } }],
    [ALONE, /--b: .*"wants"/, { b: "wants" }],
    [ALONE, /--upper, value 2: .*scale, 1/, { b, scale: "max", upper: [1, 2] }],
    [`${MATLAB}\nA = A'`, /line 3.*not read/],
    [`${MATLAB}\nb = [1 1]`, /line 3.*twice/],
    [`${MATLAB}\nx0 = [1 1]`, /line 3.*unknown name "x0".*--ignore x0/],
    [`${MATLAB}\nA(A < 0.3) = 0;`, /line 3.*not read/],
    [`${MATLAB}\nA *= 0.5`, /line 3.*not read/],
    [`${MATLAB}\n0.5 0.25`, /line 3.*not read/],
    [`${MATLAB}\nupper(1:2) = 0.5`, /line 3.*not read/],
    [`${MATLAB}\ndisp(1\nb = [1 1]`, /line 4.*twice/],
    [`${MATLAB}\nb.sort()`, /line 3.*not read/],
    [`${MATLAB}\nnp.fill_diagonal(A, 0)`, /line 3.*not read/],
    [`${MATLAB}\nfor i in range(2): b[i] = 1`, /line 3.*not read/],
    [`${MATLAB}\nload other.mat`, /line 3.*not read/],
    ["M = [0.5 0.25 0.6];\nM = M / 2", /line 2.*not read/],
    [`A = \\lambda ${BMATRIX}, b = (0.6, 0.9)`, /line 1.*nothing is calculated/],
    [`A = ${BMATRIX} + I, b = (0.6, 0.9)`, /line 1.*nothing is calculated/],
    ["p s timeout\nq s 1\np t 1", /line 1, column 3.*timeout/, { edges: [1, 2, 3], b: 1 }],
    ["3 2\np s 1\nq s 1", /line 1/, { edges: [1, 2, 3], b: 1 }],
    ["from,to,rate,unit\np,s,1,Gbps\nq,s,1,Mbps", /units "Gbps" and "Mbps"/, { edges: [1, 2, 3], b: 1 }],
    [ALONE, /--ignore: .*"t"/, { b, ignore: ["t"] }],
    [ALONE, /--names: .*no column "9"/, { b, names: ["9"] }],
    [ALONE, /--decimal: expected/, { b, decimal: ";" }],
    [ALONE, /line 2, column 2.*does not fit --decimal ,/, { b, decimal: "," }],
    ['{"A":[[1]],"b":[1]}', /--ignore: .*not one/, { ignore: ["x1"] }],
    ["A = np.array([0.5, 0.25, 1, 0.75]).reshape(2, 2)\nb = [0.6, 0.9]", /line 1.*reshape/],
    ["A = np.array([[0.5, 0.25]], dtype=int)\nb = [0.6]", /line 1/],
    ["A = [[0.5 0.25] [1 0.75]]; b = [1]", /side by side/],
    [`A = \\frac{1}{2}${BMATRIX}, b = (0.6, 0.9)`, /line 1/],
    [`A = 0.5 ${BMATRIX}, b = (0.6, 0.9)`, /line 1/],
    [`A = ${BMATRIX} / 2, b = (0.6, 0.9)`, /line 1/],
    [`A = ${BMATRIX}^{-1}, b = (0.6, 0.9)`, /line 1/],
    ["|p|q|\n|-|-|\n|0.5|0.25|\n\nb = 0.6", /line 5.*outside/],
    ["|p|b|\n|-|-|\n|0.5|0.25|\n\n|q|b|\n|-|-|\n|1|1|", /line 5.*second table/],
    [
      workbook([
        ["0.5", '< s="1"><v>45294</v>', "0.6"],
        ["1", "0.75", "0.9"],
      ]),
      /cell B1.*the date 2024-01-03/,
    ],
    [
      workbook([
        ["0.5", "<><f>A1</f>", "0.6"],
        ["1", "0.75", "0.9"],
      ]),
      /cell B1.*formula/,
      { blank: 0 },
    ],
    [zipSync({ "A.npy": new Uint8Array(1) }), /\.npz.*numpy\.save/],
    [zipSync({ "A.csv": new Uint8Array(1) }), /\.zip.*unpack/],
    [Buffer.from("MATLAB 5.0 MAT-file\0"), /\.mat.*writematrix/],
    [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /\.xls.*save it/],
    [gzipSync(MATLAB).subarray(0, 30), /cut short/],
    [npy("<c16", "1, 2", new Float64Array(4)), /real numbers/],
    [npy("<f8", "2, 3", new Float64Array(5)), /48 bytes/],
    [npy("<f8", "5000001, 2", new Float64Array(0)), /limit/],
  ].map((row, k) => [k, ...row]),
)("refusal %i", (_, data, message, options) => expect(readProblem(data, options)).rejects.toThrow(message));

test("a script's other statements are honoured", async () => {
  const script = "A = [500 250];\nb = 600; scale = 1000; overlap = 'min';\nvariables = {'p', 'q'}; cost = [1, 2]";
  expect(await read(script)).toEqual({
    A: [[500, 250]],
    b: [600],
    scale: 1000,
    overlap: "min",
    variables: ["p", "q"],
    cost: [1, 2],
  });
});

test("edges keep their order, merge their repeats exactly, and may carry lists", async () => {
  const text = "to,w,from,need,price\ns,0.1,q,0.2,3\nr,1/3,p,0.1,2\ns,0.2,q,0.2,3\nr,1/3,p,0.1,2\ns,,p,0.2,2";
  const options = { edges: ["from", "to", "w"], b: "need", cost: "price", blank: 0 };
  const entries = async (repeats) => (await read(text, { ...options, repeats })).A.map(([, , a]) => a);
  expect(await read(text, { ...options, repeats: "max" })).toMatchObject({
    variables: ["q", "p"],
    constraints: ["s", "r"],
    b: [0.2, 0.1],
    cost: [3, 2],
  });
  expect(await Promise.all(["max", "min", "sum", "mean"].map(entries))).toEqual([
    [0.2, 0, "1/3"],
    [0.1, 0, "1/3"],
    [0.3, 0, "2/3"],
    [0.15, 0, "2/6"],
  ]);
});

test("a list may be a labelled row, or a column of a table of peers", async () => {
  expect((await read(`,p,q,b\n${ROWS}\nprice,3,4,`, { cost: "price" })).cost).toEqual([3, 4]);
  expect(await read(",p,q,price,b\nq,0.5,0.25,4,0.6\np,1,0.75,3,0.9", { cost: "price" })).toMatchObject({
    A,
    cost: [3, 4],
  });
});

test("a table keeps a problem's scale and function", async () => {
  const problem = { A: [[500, 250]], b: [600], scale: 1000, overlap: "-log(exp(-a*x))", upper: [400, 1000] };
  expect(await read([...renderCsv([problemTable(validateProblem(problem), problem.overlap)])].join(""))).toMatchObject(
    problem,
  );
});

test.each([
  "0.6,0.9",
  "0,6\n0,9",
  "b\n0,6\n0,9",
  "0,6 0,9",
  "0,6; 0,9",
  "0,6, 0,9",
  "b,0.6,0.9",
  "s,r\n0.9,0.6",
  "s\t0,9\nr\t0,6",
  "s    0.9\nr    0.6\nName: b, dtype: float64",
  ",0\n1,0.9\n0,0.6",
  "site,rank,demand\ns,1,0.9\nr,2,0.6\ntotal,3,1.5",
  '{"s": 0.9, "r": 0.6}',
  "| site | b |\n|---|---|\n| s | 0.9 |\n| r | 0.6 |",
  MATLAB,
  npy("<f8", "2,", Float64Array.from(b)),
])("demands from %j", async (data) => expect((await read(ALONE, { b: await readDemands(data) })).b).toEqual(b));

test.each([
  ["0,95", /may mark decimals/],
  ["0,6,0,9", /may mark decimals/],
  ["0,6\n1,5", /may mark decimals/],
  ["r,0,6\ns,0,9", /one row or one column/],
  ["r,0.6\ns,", /line 2, column 2/],
  ["r,0.6\nr,0.9", /twice/],
  ["0.6\n#N/A\n0.9", /line 2.*#N\/A/],
])("the list %j is refused", (text, message) => expect(readList(text)).rejects.toThrow(message));

test("the scanner gives what Number gives", () => {
  const [random, scanner] = [seededRandom(2), new NumberScanner()];
  const texts = [
    "9007199254740993",
    "0.1000000000000000055511",
    "1e23",
    "4503599627370496.5",
    "4503599627370497.5",
    "5.",
    ".5e1",
  ];
  for (let k = 0; k < 30_000; k++) {
    const value = (random() + random() / 2 ** 32) * 10 ** Math.floor(24 * random() - 10);
    texts.push(String(value), value.toPrecision(1 + (k % 22)), value.toExponential(18));
  }
  expect(texts.filter((text) => scanner.scan(text, 0) !== text.length || scanner.out[0] !== Number(text))).toEqual([]);
});

test("edges join names that are the same letters, and warn of names that nearly are", async () => {
  const { problem, warnings } = await readProblem("from,to,w\ncaf\u00e9,r,1\ncafe\u0301,R,1", { b: 1 });
  expect([problem.variables, warnings]).toEqual([["caf\u00e9"], [expect.stringMatching(/"r" and "R"/)]]);
});

test("a workbook's text and dates follow its specification", async () => {
  const { variables } = await read(
    workbook([
      ["p_x000D_\nq", "&#x1F600;", "_x005F_x0041_", "b"],
      ["1", "1", "1", "1"],
    ]),
  );
  expect(variables).toEqual(["p\nq", "\u{1F600}", "_x0041_"]);
  const parts = unzipSync(workbook([["0.5", '< s="1"><v>1</v>', "0.6"]]));
  const book = strFromU8(parts["xl/workbook.xml"]).replace("<sheets>", '<workbookPr date1904="1"/><sheets>');
  await expect(read(zipSync({ ...parts, "xl/workbook.xml": strToU8(book) }))).rejects.toThrow(/the date 1904-01-02/);
});

test("gzip refuses a damaged member, wherever it stands", async () => {
  const [whole, damaged] = [gzipSync(`${ROWS}\n`), gzipSync("t,1,1,1\n")];
  damaged[damaged.length - 8] ^= 1;
  for (const members of [[damaged], [whole, damaged], [damaged, whole], [whole, damaged.subarray(1)]])
    await expect(readProblem(Buffer.concat(members))).rejects.toThrow(/damaged/);
});

test.runIf(isLongRun).each([
  ["rows of JSON", () => `{"A":[${"[1],".repeat(5e6)}[1]],"b":[1]}`],
  ["rows of a table", () => "1,1\n".repeat(5e6 + 1)],
  ["columns of a table", () => `${"1,".repeat(5e6 + 1)}1`],
  ["rows of a script", () => `[${"1 1;".repeat(5e6 + 1)}]`],
])("there is a limit on the %s", (_, text) => expect(readProblem(text())).rejects.toThrow(/limit of 5000000/));

test.runIf(isLongRun)("an edge list has a limit on its nodes", async () => {
  const edges = Array.from({ length: 5e6 + 1 }, (_, k) => `${k},c,1`).join("\n");
  await expect(readProblem(`from,to,w\n${edges}`, { b: 1 })).rejects.toThrow(/5000001 is above the limit/);
});

test.runIf(isLongRun)("gzip has a limit on its unpacked size", async () => {
  const member = gzipSync(Buffer.alloc(2 ** 24, "0"));
  await expect(readProblem(Buffer.concat(new Array(32).fill(member)))).rejects.toThrow(/limit of 500 MiB/);
});
