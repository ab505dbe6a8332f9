import { MinmaxError, type Overlap, type OverlapChoice, type Result } from "overlap-minmax";
import { comparisonTable } from "overlap-minmax/formats";
import { checked } from "./choices.js";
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

const comparing =
  (overlaps: readonly OverlapChoice[]): Action =>
  async (problem, options, flags) => {
    const { backend, precision } = options;
    const usable = overlaps.map((overlap) => checked(overlap, { backend, precision }));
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

/** The plugins. Among several, one that its own name does not tell apart is called by its module. */
async function loadPlugins(modules: readonly string[], output: string | undefined): Promise<Overlap[]> {
  const plugins: Overlap[] = [];
  for (const module of modules) plugins.push(await loadPlugin(module, output));
  return plugins.map((plugin, k) => {
    const isClear = plugin.name && plugins.filter(({ name }) => name === plugin.name).length === 1;
    return isClear || plugins.length === 1 ? plugin : Object.create(plugin, { name: { value: modules[k] } });
  });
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
  const action = comparing([...overlap, ...(await loadPlugins(plugin, flags.output))]);
  await runOnFile(path, flags, {
    action,
    isDrawn: true,
    lineOptions: ["backend", "precision", "timeLimit", ...SELECTION_OPTIONS],
  });
}
