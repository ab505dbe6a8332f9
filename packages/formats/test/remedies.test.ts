import { readdirSync, readFileSync } from "node:fs";
import { seededRandom } from "@overlap-minmax/arithmetic";
import { expect, test } from "vitest";
import { sized } from "../../../scripts/test-size.js";
import { problemJson, readBatch, readItems, readList, readProblem, writeItems } from "../src/index.js";
import { workbook } from "./workbook.js";

const random = seededRandom(5);
const pick = (items) => items[Math.floor(random() * items.length)];
const outcomeOf = (data, options) => readProblem(data, options).catch((refusal) => ({ refusal }));
const follow = (options, { option, value }) => ({ ...options, [option]: value });

const FILES = ["", "/guesses", "/ordinary"].flatMap((folder) =>
  readdirSync(`apps/cli/test/files${folder}`, { withFileTypes: true })
    .filter((entry) => entry.isFile() && entry.name !== "expected.jsonl")
    .map(({ name }) => readFileSync(`apps/cli/test/files${folder}/${name}`)),
);
const LABELS = ["Total", "Peak demand", "demand", "cost", "Upper", "hour", "id", "from", "to", "2024", '"a, b"', "#2"];
const CELLS = ["", "", "7", "900", "1.200", '"1,200"', "1 200", "1'200.5", "low", "-"];

/** A small table in which a few cells are ones that the reader has to judge. */
function awkwardTable() {
  const rows = [["site", "p", "q", "u", "demand"], ..."nsew".split("").map((name) => [name])];
  for (const row of rows.slice(1)) row.push(...[1, 2, 3, 4].map(() => pick(["0.25", "0.5", "0.8", "1"])));
  for (let count = pick([1, 2, 3]); count > 0; count--) {
    const [r, c] = [pick([0, 1, 2, 3, 4]), pick([0, 1, 2, 3, 4])];
    rows[r][c] = pick(r === 0 || c === 0 ? LABELS : CELLS);
  }
  const [top, left, right] = [pick([0, 0, 0, 1]), pick([0, 0, 0, 1]), pick([3, 4, 5, 5])];
  return rows
    .slice(top)
    .map((row) => row.slice(left, right).join(random() < 0.03 ? ";" : ","))
    .join("\n");
}

test("each remedy ends its refusal or its guess, and one that confirms keeps the problem", async () => {
  const counts = { refusals: 0, guesses: 0, confirmed: 0 };
  const [options, failures] = [new Set(), []];
  const numbersOf = ({ validated }) => [...problemJson({ ...validated, constraints: undefined })].join("");

  async function check(data, given, depth) {
    const before = await outcomeOf(data, given);
    for (const { finding, place, remedies } of before.refusal ? [before.refusal] : before.guesses) {
      expect(place).toMatch(/^input|^--/);
      for (const remedy of remedies) {
        const after = await outcomeOf(data, follow(given, remedy));
        const left = after.refusal ? [after.refusal] : after.guesses;
        const stays = left.some((other) => other.finding === finding && other.place === place);
        const isUnusable = after.refusal?.location.option === remedy.option;
        const differs = remedy.confirms && (after.refusal || numbersOf(after) !== numbersOf(before));
        if (stays || isUnusable || differs)
          failures.push([String(data).slice(0, 200), given, finding, remedy, after.refusal?.message]);
        counts[before.refusal ? "refusals" : remedy.confirms ? "confirmed" : "guesses"]++;
        options.add(remedy.option);
      }
    }
    const [first] = before.refusal?.remedies ?? [];
    if (first && depth > 0) await check(data, follow(given, first), depth - 1);
  }

  const starts = [{}, { scale: "max" }, { b: 1 }, { scale: "max", b: 1 }];
  for (const data of FILES) for (const given of sized([pick(starts)], starts)) await check(data, given, 3);
  for (let run = 0; run < sized(400, 4000); run++) await check(awkwardTable(), pick(starts), 3);
  expect(failures).toEqual([]);
  expect(Math.min(...Object.values(counts))).toBeGreaterThan(50);
  expect([...options]).toEqual(
    expect.arrayContaining("b blank comments decimal edges encoding header ignore names repeats scale".split(" ")),
  );
});

test("a refusal and a guess have their place, their finding and their remedies", async () => {
  await expect(readProblem("p,q,b\n1,,1")).rejects.toMatchObject({
    place: "input, line 2, column 2",
    finding: "expected a number from 0 to 1, but the cell is empty",
    remedies: [{ option: "blank", value: 0 }],
  });
  expect((await readProblem("p,z\n0.5,0.25")).guesses).toMatchObject([
    {
      place: "input, line 1, column 2",
      finding: 'column 2 ("z") was taken for the demands, as it is the last column',
      remedies: [
        { option: "b", value: "last", confirms: true },
        { option: "b", isExample: true },
      ],
    },
  ]);
  const [line] = readBatch('{"A": [[5]], "b": [1]}');
  expect(structuredClone(line.error).remedies).toMatchObject([{ option: "scale", value: "max" }]);
  await expect(readProblem(workbook([["#N/A", "1"]]))).rejects.toMatchObject({ remedies: [] });
});

test("a list's refusal advises only what bears on a list", async () => {
  await expect(readList("n;1 200\ns;5")).rejects.toThrow(/--decimal \., or --decimal , to read thousands/);
  await expect(readList("site name code demand\nn 1\ns 2")).rejects.toMatchObject({ remedies: [] });
});

test.each([
  ['"North, Total"', `--ignore 't,"North, Total"'`],
  ['"Total 5"" disks"', `--ignore 't,"Total 5"" disks"'`],
  ["Jo's $ Total", String.raw`--ignore 't,Jo'\''s $ Total'`],
])("advice to ignore %s can be pasted, and keeps what was ignored", async (cell, advice) => {
  const data = `site,p,b\nn,1,1\nt,1,1\n${cell},1,0.5`;
  const [warning] = (await readProblem(data, { ignore: ["t"] })).warnings;
  expect(warning).toContain(advice);
  const ignore = readItems(advice.slice("--ignore '".length, -1).replaceAll("'\\''", "'"));
  expect(await readProblem(data, { ignore })).toMatchObject({ problem: { constraints: ["n"] }, warnings: [] });
});

test("written items are read back, with their spaces, commas and quotes", () => {
  const names = [" a", "b ", "c, d", 'e"'];
  expect(readItems(writeItems(names))).toEqual(names);
});
