import { solve, validateProblem } from "overlap-minmax";
import { renderText, resultReport } from "overlap-minmax/formats";
import { expect, test } from "vitest";
import { command } from "./in-process.js";

const GROUPED = "units.csv --overlap min --scale max --faults 1 --group wired=fibre,ca*".split(" ");
const run = (name, ...words) => command([name, ...GROUPED, ...words], "apps/cli/test/files");

test.each([
  ["solve --b 100", /loss of any one group\..*\nGroups: wired \(fibre, campus, cable\)\. Each other.*yes +wired\n/s],
  ["solve --b 100 --format csv --table constraints", /worst loss\n.*,yes,wired\n/s],
  ["solve --b 100 --format latex", /Groups: wired.*yes & wired/s],
  ["solve --b 900", /without\n.* wired\n.*loss of any one group/s],
  ["verify --b 100 --x 100,100,100,10,10", /Groups: wired.*without\n.* wired\n/s],
])("%s names the groups", async (line, report) => expect((await run(...line.split(" "))).stdout).toMatch(report));

test("convert keeps groups in JSON, and warns of the formats that lose them", async () => {
  expect(JSON.parse((await run("convert")).stdout).groups).toEqual({ wired: ["fibre", "campus", "cable"] });
  for (const format of ["csv", "mtx"])
    expect((await run("convert", "--format", format)).stderr).toMatch(/^warning: .* has no place for the groups/);
});

test("groups with no faults get a warning", async () =>
  expect((await run("solve", "--faults", "0")).stderr).toMatch(/^warning: .*groups have no effect.*--faults 1/m));

test("a list of orders does not claim every minimal solution", async () =>
  expect((await command(["enumerate", "examples/paper.json"])).stdout).toMatch(/order's solution.*may lie between/));

test.each([
  [{ stopped: "time-limit", sooner: { gap: 0.00121, seconds: 3.14 } }, /With --gap 1\.3e-3 .* after 3\.1 s/],
  [{ stopped: "time-limit", sooner: { gap: 0.001, seconds: 20 } }, /With --gap 1e-3 .* after 20 s/],
  [{ stopped: "time-limit", failure: "out of memory" }, /time-limit, after the solver HiGHS failed: out of memory/],
  [{ stopped: "solver-failure", failure: "out of memory" }, /HiGHS failed: out of memory/],
])("a search that ended as %j says so", (notes, sentence) => {
  const problem = validateProblem({ A: [[1]], b: [0.5] });
  const result = { ...solve(problem), gap: 1e-4, lowerBound: 0.4, ...notes };
  expect(renderText(resultReport(problem, result))).toMatch(sentence);
});
