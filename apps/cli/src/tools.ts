import {
  catalogue,
  checkOverlap,
  type GenerateOptions,
  generate,
  MinmaxError,
  resolveOverlap,
  validateProblem,
} from "overlap-minmax";
import { type Block, problemJson, problemMatrixMarket, problemTable, renderCsv, tableOf } from "overlap-minmax/formats";
import { chosenBackend, ofPlugin, onBackend } from "./choices.js";
import { DRAWN_FORMATS, type Flags, type Format, formatOf, REPORT_FORMATS } from "./flags.js";
import { loadPlugin } from "./modules.js";
import { write } from "./output.js";
import { onNumbers, render, renderSvg } from "./render.js";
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
  const { plugin, precision, output } = flags;
  if ((text === undefined) === (plugin === undefined))
    throw new MinmaxError("invalid-option", "check-overlap", "give a name, a formula or --plugin, and only one");
  const format = formatOf(flags, DRAWN_FORMATS);
  const backend = await chosenBackend(flags);
  const overlap = resolveOverlap(text ?? (await loadPlugin(plugin ?? "", output)));
  const check = await onBackend(backend, () => ofPlugin(plugin, () => checkOverlap(overlap, { backend, precision })));
  if (!check.passed) raiseExitCode(1);
  const failing = check.usable
    ? "It is not an overlap function, but the solver can use it."
    : "The solver cannot use it.";
  const verdict = check.passed
    ? "No counterexample was found on a refined grid. That is evidence, not proof."
    : failing;
  if (format === "svg")
    return write(await renderSvg((pictures) => pictures.checkPicture(onNumbers(overlap), check, verdict)), output);
  const report = (): Block[] => [
    [`${check.overlap}, on ${check.backend}`],
    tableOf(["axiom", "claim", "result"], check.checked, (axiom) => {
      const failures = check.failures.filter((failure) => failure.axiom === axiom).map((failure) => failure.message);
      return [axiom, CLAIMS[axiom], failures.length > 0 ? `FAILS: ${failures.join("; ")}` : "passes"];
    }),
    [verdict],
  ];
  await write(render(format, check, report), output);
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
