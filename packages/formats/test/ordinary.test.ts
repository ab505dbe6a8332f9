// Files as people save them, which are of the same kinds as those in apps/cli/test/files/ordinary.
import { gzipSync } from "node:zlib";
import { seededRandom } from "@overlap-minmax/arithmetic";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { readBatch, readCell, readList, readProblem, readSolution } from "../src/index.js";
import { workbook } from "./workbook.js";

const scale = "max";
const latin1 = (text) => Buffer.from(text, "latin1");

async function read(data, options) {
  const { problem, warnings } = await readProblem(data, options);
  return { ...problem, values: Array.from(problem.A.values), b: [...problem.b], said: warnings.join("\n") };
}

test.each([
  "Peak demand",
  "Total demand",
  "Required rate",
  "demand_peak",
  "Bandwidth needed",
  "Peak needs",
  "peakDemand",
  "Peak-demand",
  "Spitzenbedarf",
])("a row or a column headed %s holds the demands, with a warning", async (label) => {
  const expected = { variables: ["p", "q"], constraints: ["n", "s"], said: expect.stringContaining(label) };
  for (const rows of [`p,9,6\nq,7,8\n${label},8,5`, `${label},8,5\np,9,6\nq,7,8`])
    expect(await read(`peer,n,s\n${rows}`, { scale })).toMatchObject({ ...expected, b: [8, 5] });
  expect(await read(`site,p,q,${label}\nn,9,7,8\ns,6,8,5`, { scale, b: 3 })).toMatchObject({
    ...expected,
    b: [3, 3],
  });
});

test.each(["on_demand", "Special Needs", "video on demand", "onDemand", "on-demand", "demand-side"])(
  "%s stays a name",
  async (label) => {
    expect((await read(`peer,n,s\np,1,1\n${label},1,0.5`, { b: 1 })).constraints).toEqual(["p", label]);
    expect((await read(`site,p,${label}\nn,1,0.5`, { b: 1 })).variables).toEqual(["p", label]);
  },
);

const AFTER = "site,p,q,demand,priority\nn,900,700,800,3\ns,600,800,500,1";
const PIVOT = { scale, b: 8, blank: 0 };
const MATRIX = String.raw`\begin{bmatrix} 0.5 & 0.2 & 0.3 \end{bmatrix}`;
const textCell = (text) => `< t="inlineStr"><is><t>${text}</t></is>`;
const TYPED = [
  ["peer", "n"],
  ["p", "900"],
  ["demand", textCell("1.200")],
];

test.each([
  ...[{}, { b: "demand" }, { b: 5 }].map((options) => [AFTER, { scale, ...options }, /--ignore priority/, {}]),
  ["site,p,Peak demand,priority\nn,0.9,0.8,3\ns,0.6,0.5,2", {}, /"priority"/, {}],
  ...["hour", "Hour of day", "Time (h)", "timestamp", "HourOfDay", "HOUROFDAY", "Date/Time", "heure"].map((heading) => [
    `${heading},p,demand\n6,467,630\n12.5,602,761\n9,507,700`,
    { scale },
    /read as labels/,
    { variables: ["p"], constraints: ["6", "12.5", "9"] },
  ]),
  ["period,p,demand\n6,467,630\n12.5,602,761\n9,507,700", { scale }, /--ignore period/, {}],
  ["site,p,hour,q,demand\nn,467,3,771,630\ns,602,9,585,761", { scale }, /--ignore hour/, {}],
  ...["HR", "TS", "Time Warner", "created_at", "时间"].map((heading) => [
    `site,${heading},q,demand\nn,467,771,630\ns,302,585,761`,
    { scale },
    /read as a variable/,
    { variables: [heading, "q"] },
  ]),
  ["time,price,b\n0.5,0.4,0.6\n0.3,0.6,0.7", {}, /--names time/, { variables: ["time", "price"] }],
  ["day,hour,p,demand\n1,23,467,630\n1,24,602,761\n2,1,507,700", { scale }, /--ignore day,hour/, {}],
  ["peer,n,s\np,9,6\ndemand,8,5\nheadroom,1,2", { scale }, /row "demand".*--b demand/, {}],
  ["peer,n,s\np,9,6\ndemand,8,5\nheadroom,1,2", { scale, b: 1 }, /row "demand".*--ignore demand/, {}],
  ["peer,n,s\np,9,6\ndemand,8,5\nheadroom,1,2", { scale, b: "demand" }, /--ignore headroom/, { b: [8, 5] }],
  ...["n,0.9,0.7,1.2,", "n,0.9,0.7,1.2,checked", "New York 0.9 0.7 1.2"].map((row) => [
    `${row}\ns;0.6;0.8;0.5\nw;0.5;0.4;0.6`,
    {},
    /line 1 has another separator/,
    {},
  ]),
  [
    latin1("from,to,rate\nZ\xc3\xbcrich,n,1\nZ\xc3\xbcrich,K\xf6ln,1"),
    { b: 1 },
    /line 3.*--encoding/,
    { variables: ["Zürich"], constraints: ["n", "Köln"] },
  ],
  [`$\\underset{2\\times 3}{A} = ${MATRIX}$`, {}, /last column of A/, {}],
  [`$A = ${MATRIX}_{1\\times 3}$`, {}, /last column of A/, {}],
  ["site,demand,p,q\ns;0.6;0.8;0.5\nw;0.5;0.4;0.6", {}, /line 1 has another separator/, {}],
  ["p,n,9\nq;n;6\nq;s;5", { scale, b: 1, edges: [1, 2, 3] }, /line 1 has another separator/, {}],
  [",mean,mean\n,rate,rate\nsource,p,q\ntarget,,\nn,9,7\ns,,8", PIVOT, /"target".*set aside/, { b: [8, 8] }],
  ["source p q\ntarget\nn 9 7\ns 1 8", PIVOT, /"target".*set aside/, { constraints: ["n", "s"] }],
  ["source,p,q\ntarget,,\nn,9,7", PIVOT, /"target".*--ignore "line 2"/, {}],
  [workbook(TYPED), { scale }, /"1.200".*--decimal/, { b: [1.2] }],
  ...[String.raw`A_{2\times 3} =`, "A :=", "A^{(1)} =", String.raw`A \coloneqq`, "(a_{ij}) ="].map((name) => [
    `$${name} ${MATRIX}$`,
    {},
    /last column of A/,
    {},
  ]),
  [latin1("site,K\xf6ln,b\nn,1,1"), {}, /line 1 is not UTF-8.*--encoding/, { variables: ["Köln"] }],
  [latin1('{"A":[[1]],"b":[1],\n"variables":["\x80"]}'), {}, /line 2 is not UTF-8/, { variables: ["€"] }],
  [latin1("site,K\xf6ln,b\nn,1,1"), { encoding: "utf-8" }, /line 1 has lost letters/, {}],
  ...["", "\xef\xbb\xbf"].map((mark) => [
    latin1(`${mark}from,to,rate\nK\xc3\xb6ln,n,1\nK\xf6ln,s,1`),
    { b: 1 },
    /line 3 is not UTF-8/,
    { variables: ["Köln"] },
  ]),
  ["A = [[1, 1]]\nb = [1]\ngroups = {'north': [0, 1]}", {}, /groups.*only JSON/, {}],
])("file %# gets its warning", async (data, options, said, expected) =>
  expect(await read(data, options)).toMatchObject({ ...expected, said: expect.stringMatching(said) }),
);

function withTarget(target) {
  const parts = unzipSync(workbook([["0.5", "0.25"]]));
  const path = "xl/_rels/workbook.xml.rels";
  return zipSync({ ...parts, [path]: strToU8(strFromU8(parts[path]).replace("worksheets/sheet1.xml", target)) });
}
const dated = (...days) =>
  workbook([["time", "p", "demand"], ...days.map((day) => [`< s="1"><v>${day}</v>`, "1", "1"])]);

test.each([
  [workbook(TYPED), { scale, decimal: "," }, { b: [1200] }],
  [workbook([["0.5", textCell("0,25")]]), {}, { values: [0.5], b: [0.25] }],
  [`$A_{1\\times 3} = ${MATRIX}$, $b_{1\\times 1} = (0.4)^T$`, {}, { b: [0.4] }],
  ["p;b\n1ʼ200;1´000", { scale, decimal: "." }, { values: [1200], b: [1000] }],
  ["peer,n,s\np,9,6\ncost,7,3\ndemand,8,5", { scale }, { variables: ["p", "cost"] }],
  [workbook([["0.5", '< t="inlineStr"><v>1</v><is><t>0.25</t></is>']]), {}, { b: [0.25] }],
  [workbook([["0.5", "<><v>0.25</v><is><t>0.25</t></is>"]]), {}, { b: [0.25] }],
  ...["./worksheets/sheet1.xml", "../xl/worksheets/sheet1.xml", "/xl/worksheets/sheet1.xml"].map((target) => [
    withTarget(target),
    {},
    { b: [0.25] },
  ]),
  [
    dated(45352, 45352.04166666666, 45352.0417824074),
    {},
    { constraints: ["the date 2024-03-01", "the date 2024-03-01 01:00", "the date 2024-03-01 01:00:10"] },
  ],
  [dated(0, 0.25), {}, { constraints: ["the time 00:00", "the time 06:00"] }],
  ["site,p,q,b\nn,1'200.5,400,1’000", { scale, decimal: "." }, { values: [1200.5, 400], b: [1000] }],
  ["site\tp\tb\nn\t1 200\t1\u202f000\u202f000", { scale, decimal: "," }, { values: [1200], b: [1e6] }],
  ["Table 4.1 Rates of the example\n0.5 0.25 0.6\n1 0.75 0.9", {}, { b: [0.6, 0.9] }],
  [`$[A \\mid b] = ${MATRIX}$`, {}, { b: [0.3] }],
  ["site,p,q,b\nn,0.5,0.25,0.5\ns,0.5,0.5,0.25\nTotal,1,0.75,0.75", { ignore: ["s"] }, { b: [0.5] }],
  [latin1("site,\x93\x8c\x8b\x9e,b\nn,1,1"), { encoding: "shift_jis" }, { variables: ["東京"] }],
  [Buffer.from("\ufeffsite,Köln,b\nn,1,1"), { encoding: "windows-1251" }, { variables: ["Köln"] }],
])("file %# is read in silence", async (data, options, expected) =>
  expect(await read(data, options)).toMatchObject({ ...expected, said: "" }),
);

test.each([
  ["site,p,q,demand\nn,900,700,800\ns\t600\t800\t500\nw\t500\t400\t600", /line 2 has another separator/],
  ["site p q demand\nn 0.9 0.7 1.2\ns,0.6,0.8,0.5\nw,0.5,0.4,0.6", /line 2 has another separator/],
  ["peer,n,s\np,1,1\nq;1;1\nr,1,1\ndemand,1,1", /line 3 has another separator/],
  ["0.9,0.7,1.2\n0.6;0.8;0.5\n0.5;0.4;0.6", /line 1.*separator/],
  ["site\tp\tdemand\nn\t900 Mbps\t800 Mbps", /line 2, column 2.*"900 Mbps".*CSV/],
  ["site p q demand\nn 900 Mbps 700 Mbps 800 Mbps", /"Mbps".*CSV/],
  ["site,p,demand\nn,high,low", /line 2, column 2.*"high".*CSV/],
  [workbook([["n", "900 Mbps", "800 Mbps"]]), /cell B1.*"900 Mbps".*CSV/],
  ['{"p":{"n":0.5},"b":{"n":0.2}}', /"p".*CSV/],
  ['{"p":[0.5],"q":[0.5],"b":[0.2]}', /"p".*CSV/],
  ['{"a":[[0.5]],"B":[0.2]}', /did you mean "A"/],
  [workbook([["0.5", textCell("1,200")]]), /"1,200".*--decimal ,.*--decimal \./],
  ["site,p,q,demand,\nn,900,700,800,3\ns,600,800,500,4", /line 1, column 5: expected a name/],
  ['{"schema":{"fields":[]},"data":[]}', /"schema".*CSV/],
  ["┌───┬───┬───┐\n│ p │ q │ b │\n├───┼───┼───┤\n│ 1 │ 1 │ 1 │\n└───┴───┴───┘", /line 2: "│".*CSV/],
  ["n;1 200;1 000\ns;600;500", /"1 200".*--decimal/],
  ["site\tp\tq\tb\nn\t1 200\t400\t900", /"1 200".*--decimal/],
])("file %# is refused with advice", (data, message) => expect(readProblem(data, { scale })).rejects.toThrow(message));

test("lists, batches and typed cells take an encoding or a decimal mark too", async () => {
  const omsk = latin1("\xce\xec\xf1\xea,1\nn,2");
  expect((await readList(omsk, { encoding: "windows-1251" })).names).toEqual(["Омск", "n"]);
  expect((await readList(omsk)).guesses).toMatchObject([{ option: "encoding" }]);
  const [line] = readBatch(latin1('{"A":[[1]],"b":[1],"id":"\xce"}'), { encoding: "windows-1251" });
  expect([line.problem.id, line.warnings]).toEqual(["О", []]);
  expect(await readList("demand\n1 200\n900", { decimal: "," })).toEqual([1200, 900]);
  expect([".", ","].map((mark) => readCell("1,200", "b", undefined, mark))).toEqual([1200, 1.2]);
  await expect(readProblem("1,1", { encoding: "latin-99" })).rejects.toThrow(/--encoding: .*"latin-99"/);
});

test("a solution is in the problem's encoding, or in UTF-8 as this program writes it", async () => {
  const encoding = "windows-1251";
  const { validated } = await readProblem(latin1("\xce\xec,q,b\n1,1,1"), { encoding });
  for (const data of [latin1("q,1\n\xce\xec,0.5"), Buffer.from("q,1\nОм,0.5")])
    expect(await readSolution(data, validated, { encoding })).toEqual([0.5, 1]);
});

test("a later member of gzip whose end is zeros, as after a crash, is refused", async () => {
  const rows = Array.from({ length: 60 }, (_, k) => `0.${k * k},0.5\n`).join("");
  for (const later of [gzipSync("0.7,0.75\n"), gzipSync(rows)])
    for (let at = 1; at < Math.min(60, later.length - 4); at++)
      for (const zeros of [8, 30, 512]) {
        const data = Buffer.concat([gzipSync("0.5,0.25\n"), later.subarray(0, at), Buffer.alloc(zeros)]);
        await expect(readProblem(data), `${at} bytes and ${zeros} zeros`).rejects.toThrow(/damaged or cut short/);
      }
});

test.each([0, 6])("an empty member of gzip, at level %i, is no damage", async (level) => {
  const data = Buffer.concat(["0.5,0.25\n", "", "0.7,0.75\n", ""].map((text) => gzipSync(text, { level })));
  expect((await read(data)).b).toEqual([0.25, 0.75]);
});

test("gzip that is cut short is called so, whatever its last bytes say", async () => {
  const random = seededRandom(3);
  const noise = Buffer.from(Array.from({ length: 2 ** 19 }, () => 48 + 10 * random()));
  // It unpacks to 40 MiB, and its last bytes will say 512 MiB.
  const packed = gzipSync(Buffer.concat([Buffer.alloc(40 * 2 ** 20, "0"), noise, noise, noise]), { level: 1 });
  const cut = Buffer.concat([packed.subarray(0, -1000), Buffer.from([0, 0, 0, 0x20])]);
  await expect(readProblem(cut)).rejects.toThrow(/cut short/);
});

test("no damage to a later member of gzip drops it", async () => {
  const first = gzipSync("0.5,0.25\n");
  let refused = 0;
  // A member that is as long as the first, or the same, ends as the first does.
  for (const later of [first, gzipSync("0.7,0.75\n")]) {
    for (let at = 0; at < later.length; at++) {
      for (const damaged of [later.map((byte, k) => (k === at ? byte ^ 0x55 : byte)), later.subarray(0, at || 1)]) {
        const outcome = await readProblem(Buffer.concat([first, damaged])).catch((error) => error);
        if (outcome.problem) expect(outcome.problem.b).toHaveLength(2);
        else expect(outcome.message).toMatch(/damaged or cut short/);
        refused += +!outcome.problem;
      }
    }
  }
  expect(refused).toBeGreaterThan(80);
});
