import { gzipSync } from "node:zlib";
import { MinmaxError, seededRandom } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { readProblem } from "../src/index.js";
import { workbook } from "./workbook.js";

const random = seededRandom(11);
const pick = (items) => items[Math.floor(random() * items.length)];
const times = (length, item) => Array.from({ length }, (_, k) => item(k));
const WORDS = ["fibre", "campus", "cable", "dsl", "mobile", "studio", "library", "clinic", "school", "depot", "NA"];

function randomProblem() {
  const [m, n] = [pick([3, 4, 5]), pick([2, 3, 4, 5])];
  const scale = pick([undefined, undefined, 1000]);
  const number = (most) => (Math.ceil(random() * 97 * most) * (scale ?? 1)) / 100;
  const A = times(m, () => times(n, () => (random() < 0.1 ? 0 : number(1))));
  const rowName = pick([
    (i) => `g${i + 1}`,
    (i) => WORDS[5 + i],
    (i) => `192.0.2.${i}`,
    (i) => (i === 1 ? "#2" : WORDS[5 + i]),
  ]);
  const variables = times(n, pick([(j) => `x${j + 1}`, (j) => WORDS[j], (j) => WORDS[(j + 10) % 11]]));
  return { A, b: times(m, () => number(2) + 0), variables, constraints: times(m, rowName), scale };
}

// A layout gives rows of cells, in which numbers are numbers, and any options that it needs.
const matrix = ({ A, b, constraints }, row) => A.map((entries, i) => row(entries, b[i], constraints[i], i));
const sum = (values) => Number(values.reduce((total, value) => total + value).toFixed(6));
const LAYOUTS = {
  bare: (p) => [matrix(p, (a, b) => [...a, b])],
  header: (p) => [[[...p.variables, "b"], ...matrix(p, (a, b) => [...a, b])]],
  names: (p) => [matrix(p, (a, b, name) => [name, ...a, b])],
  both: (p) => [[["site", ...p.variables, "b"], ...matrix(p, (a, b, name) => [name, ...a, b])]],
  "demand first": (p) => [[["name", "Demand(Mbit/s)", ...p.variables], ...matrix(p, (a, b, name) => [name, b, ...a])]],
  "names last": (p) => [[[...p.variables, "need", "name"], ...matrix(p, (a, b, name) => [...a, b, name])]],
  index: (p) => [[["id", ...p.variables, "b"], ...matrix(p, (a, b, _, i) => [String(i), ...a, b])]],
  relation: (p) => [[["row", ...p.variables, "is", "rhs"], ...matrix(p, (a, b, name) => [name, ...a, ">=", b])]],
  units: (p) => [
    [
      ["row", ...p.variables, "b"],
      ["unit", ...p.variables.map(() => "Gbps"), "Gbps"],
      ...matrix(p, (a, b, name) => [name, ...a, b]),
    ],
  ],
  total: (p) => [
    [["row", ...p.variables, "Total", "b", "notes"], ...matrix(p, (a, b, name) => [name, ...a, sum(a), b, "ok"])],
  ],
  transposed: (p) => [
    [
      ["peer", ...p.constraints],
      ...p.variables.map((name, j) => [name, ...p.A.map((row) => row[j])]),
      ["demand", ...p.b],
    ],
  ],
  apart: (p) => [
    [["row", ...p.variables], ...matrix(p, (a, _, name) => [name, ...a])],
    { b: Object.fromEntries(p.constraints.map((name, i) => [name, p.b[i]]).reverse()) },
  ],
  edges: (p) => [
    [
      ["source", "target", "weight"],
      ...matrix(p, (a, _, name) => a.map((value, j) => [p.variables[j], name, value])).flat(),
    ],
    { b: p.b },
  ],
};

const lines = (rows, between) => rows.map((row) => row.join(between)).join("\n");
const texts = (rows, change = String) => rows.map((row) => row.map(change));
const DIALECTS = {
  csv: (rows) => lines(rows, ","),
  "quoted csv": (rows) =>
    lines(
      texts(rows, (cell) => `"${cell}"`),
      ", ",
    ),
  "titled csv": (rows) => `Links\n# measured, twice\n\n${lines(rows, ",")}\n\nSource: our survey of 2024`,
  german: (rows) =>
    lines(
      texts(rows, (cell) => (typeof cell === "number" ? String(cell).replace(".", ",") : cell)),
      ";",
    ),
  tsv: (rows) => Buffer.from(`\uFEFF${lines(rows, "\t").replaceAll("\n", "\r\n")}`, "utf16le"),
  spaces: (rows) => lines(rows, "   "),
  gzip: (rows) => gzipSync(lines(rows, ",")),
  markdown: (rows) =>
    `# Links\n\n${[rows[0], rows[0].map(() => "---"), ...rows.slice(1)].map((row) => `| ${row.join(" | ")} |`).join("\n")}`,
  latex: (rows) =>
    `\\begin{tabular}{lr}\\hline\n${texts(rows, (cell) => `$${String(cell).replace(/[#%]/, "\\$&")}$`)
      .map((row) => `${row.join(" & ")} \\\\`)
      .join("\n")}\n\\end{tabular}`,
  xlsx: (rows) => workbook(texts(rows), "", random() < 0.5),
};
const BARE_DIALECTS = {
  matlab: (rows) => `[${rows.map((row) => row.join(" ")).join(";\n")}]`,
  python: (rows) => `np.array([${rows.map((row) => `[${row.join(", ")}]`).join(",\n")}])`,
  bmatrix: (rows) => `\\begin{bmatrix}${rows.map((row) => row.join("&")).join("\\\\")}\\end{bmatrix}`,
};
const DAMAGE = [
  "",
  "#N/A",
  "#DIV/0!",
  "nan",
  "-",
  "n/a",
  "oops",
  "0.3x",
  "0..3",
  "-0.5",
  "1e999",
  "?",
  "=A1",
  "TRUE",
  "0.5 0.25",
];

/** The numbers of what was read, or the message of a refusal; and the warnings. */
async function outcomeOf(data, options) {
  try {
    const { validated, warnings } = await readProblem(data, options);
    const { rows, columns, entries } = validated.matrix;
    const A = times(rows, (i) => [...entries.values.subarray(i * columns, (i + 1) * columns)]);
    return { found: JSON.stringify([A, [...validated.b.values]]), warnings };
  } catch (error) {
    if (!(error instanceof MinmaxError)) throw error;
    return { found: error.message, warnings: [] };
  }
}

const numbersIn = async (data, options) => (await outcomeOf(data, options)).found;

test.each(Object.keys(LAYOUTS))(
  "the layout %s reads back in every dialect, and damage never makes another problem",
  async (layout) => {
    const counts = { whole: 0, refused: 0 };
    for (const write of Object.values({ ...DIALECTS, ...(layout === "bare" && BARE_DIALECTS) })) {
      for (let run = 0; run < sized(5, 25); run++) {
        const problem = randomProblem();
        const [rows, own] = LAYOUTS[layout](problem);
        const options = { ...own, scale: problem.scale };
        const wanted = JSON.stringify([problem.A, problem.b]);
        expect(await numbersIn(write(rows), options), `${write.name} ${lines(rows, ",")}`).toEqual(wanted);
        counts.whole++;

        const places = rows.flatMap((row, r) => row.flatMap((cell, c) => (typeof cell === "number" ? [[r, c]] : [])));
        const [r, c] = pick(places);
        const damaged = rows.with(r, rows[r].with(c, pick(DAMAGE)));
        const found = await numbersIn(write(damaged), options);
        if (!found.startsWith("[[")) counts.refused++;
        else expect(found, `${write.name}\n${lines(damaged, ",")}`).toEqual(wanted);
      }
    }
    expect(Math.min(counts.whole, counts.refused)).toBeGreaterThan(sized(35, 200));
  },
);

// Names that look like numbers, keywords or comments. No name is a whole keyword for b, which would rightly be obeyed.
const AWKWARD = [
  ...["480p", "(1)", "1 High St", "4K UHD", "0-17", "65+", "2.4 GHz", "3M", "#7", "# old", "% share", "NA", "None"],
  ...["on_demand", "Special Needs", "peak demand", "Lower", "Upper East", "Cost centre", "North Total", "All", "Sum"],
  ...["source", "to", "site", "scale", "x", "A", "C", "2024", "17", "0.5"],
];
const NAMINGS = [
  (count) =>
    AWKWARD.map((name) => [random(), name])
      .sort(([p], [q]) => p - q)
      .slice(0, count)
      .map(([, name]) => name),
  (count, usual) => usual.with(Math.floor(random() * count), pick(AWKWARD)),
  (count) => times(count, String),
  (count) => times(count, (k) => String(2021 + k)),
  (count) => times(count, (k) => String(10_115 + ((k * 37_037) % 80_000))),
  (_, usual) => usual,
];

test.each(Object.keys(LAYOUTS).filter((layout) => layout !== "bare"))(
  "the layout %s with awkward names gives the same problem, a warning or a refusal",
  async (layout) => {
    const counts = { same: 0, said: 0 };
    const silent = [];
    for (const write of Object.values(DIALECTS)) {
      for (let run = 0; run < sized(5, 20); run++) {
        const usual = randomProblem();
        const [variables, constraints] = [usual.variables, usual.constraints].map((names) =>
          pick(NAMINGS)(names.length, names).map((name) =>
            write === DIALECTS.spaces ? name.replaceAll(" ", "_") : name,
          ),
        );
        const [rows, own] = LAYOUTS[layout]({ ...usual, variables, constraints });
        const { found, warnings } = await outcomeOf(write(rows), { ...own, scale: usual.scale });
        if (found === JSON.stringify([usual.A, usual.b])) counts.same++;
        else if (warnings.length > 0 || !found.startsWith("[[")) counts.said++;
        else silent.push(`${write.name}: ${lines(rows, ",")}`);
      }
    }
    expect(silent).toEqual([]);
    expect(counts.same).toBeGreaterThan(counts.said);
  },
);
