import { Command, CommanderError, Option } from "commander";
import { FAMILIES, messageOf } from "overlap-minmax";
import { version } from "../package.json";
import { enumerateAction, solveAction, verifyAction, whatIfAction } from "./actions.js";
import { benchCommand } from "./bench.js";
import { compareCommand } from "./compare.js";
import { convertCommand } from "./convert.js";
import { number } from "./flag-values.js";
import {
  DRAWN_FORMATS,
  type Flags,
  inFlagTerms,
  TABLES,
  tableOption,
  withBackend,
  withOutput,
  withProblem,
  withSelection,
} from "./flags.js";
import { COMMON_OPTIONS, SELECTION_OPTIONS } from "./line-options.js";
import { withReading } from "./reading-flags.js";
import { warnOfRepeats } from "./repeated-flags.js";
import { runOnFile, type Task } from "./run.js";
import { raiseExitCode, tell, writeError } from "./terminal.js";
import { checkOverlapCommand, generateCommand, overlapsCommand, PROBLEM_FORMATS } from "./tools.js";

function onProblem(command: Command, description: string, task: Task): Command {
  return withProblem(command.description(description), { formats: task.isDrawn ? DRAWN_FORMATS : undefined }).action(
    (file: string, flags: Flags) => runOnFile(file, flags, task),
  );
}

const SOLVING: Task = {
  action: solveAction,
  isDrawn: true,
  lineOptions: [...COMMON_OPTIONS, ...SELECTION_OPTIONS, "bestEffort"],
};

/** For each command, what gives it its description, its flags and its action. */
const COMMANDS: Record<string, (command: Command) => unknown> = {
  solve: (command) =>
    withSelection(onProblem(command, "find y* and a minimal-optimal solution", SOLVING))
      .addOption(tableOption(TABLES).conflicts("trace"))
      .option("--best-effort", "if it is infeasible, solve it with each demand cut to what its row can reach")
      .option("--trace", "show the five stages, and each step's figures"),
  compare: (command) =>
    withSelection(withProblem(command, { formats: DRAWN_FORMATS, several: "functions" }))
      .description("set y*, the total and x side by side for several overlap functions")
      .action(compareCommand),
  bench: (command) =>
    withProblem(command, { formats: DRAWN_FORMATS, several: "backends" })
      .description("time each backend, and measure its error, on a file or on a generated problem")
      .action(benchCommand)
      .registeredArguments[0].argOptional(),
  enumerate: (command) =>
    onProblem(command, "list the distinct solutions that orders reach", {
      action: enumerateAction,
      lineOptions: [...COMMON_OPTIONS, "level"],
    })
      .option("--limit <n>", "the most solutions to list (default 1000)", number)
      .option("--max-states <n>", "the most states to search", number)
      .option(
        "--level <Z>",
        "start from Z in place of y*; at the scale, these are minimal solutions of the system itself",
      ),
  verify: (command) =>
    onProblem(command, "say whether a given x is feasible, optimal and minimal", { action: verifyAction })
      .requiredOption("--x <list|file>", "the values, such as 0.25,0.64; or a file of them, or a JSON result")
      .option("--tolerance <t>", "how far each value may be off, such as 1e-4 for a printed table"),
  "what-if": (command) =>
    onProblem(command, "each variable's range and each demand's headroom", { action: whatIfAction, isDrawn: true })
      .addOption(tableOption(["variables", "constraints"]).conflicts(["demand", "costCurve"]))
      .option("--demand <constraint>", "instead, y* as a function of this constraint's demand")
      .addOption(new Option("--cost-curve", "instead, the least cost against the level").conflicts("demand"))
      .option("--gap <gap>", "the relative gap of each point of the cost curve (default 1e-6)", number)
      .option(
        "--samples <n>",
        "evenly spaced levels on a curve (default 20, or 100 in a picture; for the cost curve, 10)",
        number,
      ),
  convert: (command) =>
    withReading(withOutput(command, PROBLEM_FORMATS))
      .description("write the problem as it was read")
      .action(convertCommand),
  "check-overlap": (command) =>
    withOutput(withBackend(command.argument("[name|formula]")), DRAWN_FORMATS)
      .description("look for counterexamples to the axioms")
      .action(checkOverlapCommand),
  overlaps: (command) =>
    withOutput(command).description("list the catalogue of overlap functions").action(overlapsCommand),
  generate: (command) =>
    withOutput(command, PROBLEM_FORMATS)
      .description("write a seeded, feasible problem")
      .option("--rows <m>", "constraints", number, 10)
      .option("--columns <n>", "variables", number, 10)
      .addOption(new Option("--family <family>", "default uniform").choices(FAMILIES))
      .option("--density <share>", "the share of each row that is stored", number)
      .option("--digits <places>", "decimal places of the entries", number)
      .option("--seed <n>", "default 1", number)
      .option("--overlap <name|formula>", "default min-shifted")
      .action(generateCommand),
};

/** Setting up every command shows in the time of a small run, so a line that starts with one gets only that one. */
function createProgram(firstWord = ""): Command {
  const program = new Command("overlap-minmax")
    .description("Minimise the largest x_j subject to sum_j O(a_ij, x_j) >= b_i, and lower the rest as far as they go.")
    .addHelpText(
      "after",
      "\nExit status: 0 done; 1 infeasible, or a check failed; 2 bad input or usage; 130 interrupted.",
    )
    .configureOutput({ writeErr: writeError })
    .version(version)
    .exitOverride();
  for (const name of Object.hasOwn(COMMANDS, firstWord) ? [firstWord] : Object.keys(COMMANDS)) {
    const command = program.command(name);
    COMMANDS[name](command);
    warnOfRepeats(command);
  }
  return program;
}

/** Runs one command line. Its outcome is in what it writes, and in the exit code of the process. */
export async function runCommand(words: readonly string[]): Promise<void> {
  try {
    await createProgram(words[0]).parseAsync(words, { from: "user" });
  } catch (error) {
    if (!(error instanceof CommanderError)) tell("error", messageOf(inFlagTerms(error)));
    if (!(error instanceof CommanderError) || error.exitCode !== 0) raiseExitCode(2);
  }
}
