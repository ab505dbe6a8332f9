import { catalogue, checkOverlap, type GenerateOptions, generate, MinmaxError, validateProblem } from "overlap-minmax";
import { type Block, problemJson, problemMatrixMarket, problemTable, renderCsv, tableOf } from "overlap-minmax/formats";
import { type Flags, type Format, formatOf, REPORT_FORMATS } from "./flags.js";
import { loadPlugin } from "./modules.js";
import { checkOutput, write } from "./output.js";
import { render } from "./run.js";
import { raiseExitCode, tell } from "./terminal.js";

export const PROBLEM_FORMATS: readonly Format[] = ["json", "csv", "mtx"];

const CLAIMS = {
  range: "values lie in [0, 1]",
  O1: "symmetric",
  O2: "0 exactly when an argument is 0",
  O3: "1 only at (1, 1)",
  O4: "non-decreasing",
  O5: "continuous",
  inverse: "leastInverse agrees with evaluate",
  pieces: "pieces agree with evaluate",
};

export async function checkOverlapCommand(text: string | undefined, flags: Flags): Promise<void> {
  const { plugin, backend, precision, output } = flags;
  if ((text === undefined) === (plugin === undefined))
    throw new MinmaxError("invalid-option", "check-overlap", "give a name, a formula or --plugin, and only one");
  checkOutput(output, [plugin]);
  const check = checkOverlap(text ?? (await loadPlugin(plugin ?? "")), { backend, precision });
  if (!check.passed) raiseExitCode(1);
  const verdict = check.usable
    ? "It is not an overlap function, but the solver can use it."
    : "The solver cannot use it.";
  const report = (): Block[] => [
    [`${check.overlap}, on ${check.backend}`],
    tableOf(["axiom", "claim", "result"], check.checked, (axiom) => {
      const failures = check.failures.filter((failure) => failure.axiom === axiom).map((failure) => failure.message);
      return [axiom, CLAIMS[axiom], failures.length > 0 ? `FAILS: ${failures.join("; ")}` : "passes"];
    }),
    [check.passed ? "No counterexample was found on a refined grid. That is evidence, not proof." : verdict],
  ];
  await write(render(formatOf(flags, REPORT_FORMATS), check, report), output);
}

export async function overlapsCommand(flags: Flags): Promise<void> {
  const table = tableOf(
    ["name", "formula", "SIMD", "exact", "notes"],
    catalogue,
    ({ name, formula, parameters, simd, exact, breaks }) => [
      name,
      formula,
      simd ? "yes" : "no",
      exact ? "yes" : "no",
      [
        ...parameters.flatMap((one) => [
          `${one.name} from ${one.range}, default ${one.default}`,
          ...(one.note ? [one.note] : []),
        ]),
        ...breaks.map((axiom) => `breaks ${axiom}`),
      ].join("; "),
    ],
  );
  await write(
    render(formatOf(flags, REPORT_FORMATS), catalogue, () => [table, ["Give a family its parameter as frank(0.5)."]]),
    flags.output,
  );
}

export async function generateCommand(flags: Flags & GenerateOptions): Promise<void> {
  const { format: _format, json: _json, output, ...options } = flags;
  const format = formatOf(flags, PROBLEM_FORMATS);
  const problem = validateProblem(generate(options));
  if (flags.overlap && format !== "json")
    tell("warning", "only JSON holds the overlap function; give --overlap again when you solve this file");
  if (format === "json") return write(problemJson(problem, flags.overlap), output);
  return write(format === "csv" ? renderCsv([problemTable(problem)]) : problemMatrixMarket(problem), output);
}
