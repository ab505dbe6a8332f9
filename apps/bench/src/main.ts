import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { Command, Option } from "commander";
import { generate, messageOf } from "overlap-minmax";
import { readProblem, renderText, tableOf } from "overlap-minmax/formats";
import { loadBackend, loadPlugin } from "../../cli/src/modules.js";
import { compareBackends } from "./backends.js";
import type { Row, Section } from "./measure.js";
import { sectionsFor } from "./sections.js";

const flags = new Command("npm run bench --")
  .option("--full", "the sizes that the docs report; takes about ten minutes")
  .option("--json", "print JSON in place of tables")
  .addOption(new Option("--only <sections...>").choices(sectionsFor([]).map(({ name }) => name)))
  .option("--lp <files...>", "set-covering problems to time beside HiGHS, in the section lp")
  .option("--problem <file>", "compare the backends on your own problem")
  .option("--plugin <module>", "with your own overlap function")
  .option("--backend <module>", "beside your own backend")
  .parse()
  .opts<{
    full?: boolean;
    json?: boolean;
    only?: string[];
    lp?: string[];
    problem?: string;
    plugin?: string;
    backend?: string;
  }>();

const own: Section = {
  name: "own",
  title: "Every backend on your input",
  async *run() {
    const overlap = flags.plugin ? { overlap: await loadPlugin(flags.plugin) } : {};
    const problem = flags.problem
      ? (await readProblem(readFileSync(flags.problem), { name: flags.problem })).problem
      : generate({ rows: 20, columns: 30, digits: 2, ...overlap });
    yield* compareBackends({ ...problem, ...overlap }, flags.backend ? [await loadBackend(flags.backend)] : []);
  },
};

function table(title: string, rows: readonly Row[]): string {
  const head = [...new Set(rows.flatMap(Object.keys))];
  const cell = (value: Row[string] = ""): string | { value: number } =>
    typeof value === "number" ? { value: Number(value.toPrecision(3)) } : value;
  return renderText([[title], tableOf(head, rows, (row) => head.map((key) => cell(row[key])))]);
}

try {
  const machine = `${cpus().length} x ${cpus()[0]?.model}, Node ${process.version}`;
  const sections: Record<string, Row[]> = {};
  const chosen =
    flags.problem || flags.plugin || flags.backend
      ? [own]
      : sectionsFor(flags.lp ?? []).filter(({ name }) => flags.only?.includes(name) ?? true);
  for (const { name, title, run } of chosen) {
    sections[name] = [];
    for await (const row of run(flags.full === true)) sections[name].push(row);
    if (!flags.json) console.log(table(title, sections[name]));
  }
  console.log(flags.json ? JSON.stringify({ machine, sections }) : machine);
} catch (error) {
  console.error(`error: ${messageOf(error)}`);
  process.exitCode = 2;
}
