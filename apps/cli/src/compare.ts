import { MinmaxError, type Overlap, type OverlapChoice, type Result } from "overlap-minmax";
import { comparisonTable } from "overlap-minmax/formats";
import { checked, distinctNames, ofPlugin } from "./choices.js";
import type { Flags } from "./flags.js";
import { SELECTION_OPTIONS } from "./line-options.js";
import { loadPlugin } from "./modules.js";
import { onNumbers } from "./render.js";
import { type Action, runOnFile } from "./run.js";
import { selected } from "./selection.js";
import { INTERRUPTED, tell } from "./terminal.js";

function warnAbout(result: Result): void {
  if (result.status !== "optimal") return;
  if (result.uncertain?.length)
    tell("warning", `under ${result.overlap}, rounding leaves some values uncertain; solve names them`);
  if (result.stopped !== undefined && result.stopped !== "gap")
    tell("warning", `under ${result.overlap}, the search stopped early, with a gap of ${result.gap?.toExponential(1)}`);
}

/** A function to compare, and the module that it is from, if any. */
interface Entrant {
  readonly overlap: OverlapChoice;
  readonly module?: string;
}

const comparing =
  (entrants: readonly Entrant[]): Action =>
  async (problem, options, flags) => {
    const { backend, precision } = options;
    const usable = entrants.map(({ overlap, module }) =>
      ofPlugin(module, () => checked(overlap, { backend, precision })),
    );
    const results: Result[] = [];
    for (const overlap of usable) {
      results.push(await selected(problem, { ...options, overlap }, flags));
      if (process.exitCode === INTERRUPTED) break;
    }
    results.forEach(warnAbout);
    return {
      data: results,
      passed: results.every(({ status }) => status === "optimal"),
      report: () => [comparisonTable(problem, results)],
      picture: (pictures) => pictures.comparisonPicture(problem, results, usable.map(onNumbers)),
    };
  };

/** A plugin under another name. Its methods are still called on the plugin itself, which may have private fields. */
const renamed = (plugin: Overlap, name: string): Overlap => ({
  name,
  formula: plugin.formula,
  breaks: plugin.breaks,
  evaluate: plugin.evaluate.bind(plugin),
  leastInverse: plugin.leastInverse?.bind(plugin),
  pieces: plugin.pieces?.bind(plugin),
});

/** The plugins. Among several, one that its own name does not tell from the other functions is called by its module. */
async function loadPlugins(modules: readonly string[], others: readonly string[], output?: string): Promise<Entrant[]> {
  const plugins: Overlap[] = [];
  for (const module of modules) plugins.push(await loadPlugin(module, output));
  const own = plugins.map(({ name }) => name);
  const names = distinctNames(own, modules, others);
  return plugins.map((plugin, k) => ({
    overlap: plugins.length === 1 || names[k] === own[k] ? plugin : renamed(plugin, names[k]),
    module: modules[k],
  }));
}

export async function compareCommand(
  path: string,
  {
    overlap = [],
    plugin = [],
    ...flags
  }: Omit<Flags, "overlap" | "plugin"> & { overlap?: string[]; plugin?: string[] },
): Promise<void> {
  if (overlap.length + plugin.length === 0)
    throw new MinmaxError("invalid-option", "compare", "give --overlap or --plugin, once for each function");
  const plugins = await loadPlugins([...new Set(plugin)], overlap, flags.output);
  const action = comparing([...overlap.map((one) => ({ overlap: one })), ...plugins]);
  await runOnFile(path, flags, {
    action,
    isDrawn: true,
    lineOptions: ["backend", "precision", "timeLimit", ...SELECTION_OPTIONS],
  });
}
