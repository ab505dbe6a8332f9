import * as Plot from "@observablehq/plot";
import { ACCENT, type Chart, MARKED } from "./chart.js";
import { IN_ROW, namedRows } from "./rows.js";

/** One entry of the list that `benchmarkBackends` returns. */
export interface BackendTime {
  readonly backend: string;
  readonly milliseconds: number | null;
  readonly spread: readonly [number, number] | null;
  readonly error: number | null;
  readonly check?: string | null;
}

function labelOf({ milliseconds, error, check }: BackendTime): string {
  if (milliseconds === null) return "no answer";
  const accuracy = error === null ? [] : [`error ${error === 0 ? 0 : error.toExponential(1)}`];
  const verdict = check === "failed" ? ["fails its check"] : [];
  return [`${Number(milliseconds.toPrecision(3))} ms`, ...accuracy, ...verdict].join(", ");
}

/** A coarse clock gives 0 for a quick solve, which a logarithmic axis has no place for. */
const LEAST_MILLISECONDS = 1e-3;

/** Each backend's time for one solve, on a logarithmic axis. */
export function backendsChart(timings: readonly BackendTime[]): Chart {
  const rows = timings.map((timing) => ({ name: timing.backend, label: labelOf(timing) }));
  const readings = timings.flatMap(({ milliseconds, spread, check }, k) => {
    if (milliseconds === null) return [];
    const [x, low, high] = [milliseconds, ...(spread ?? [milliseconds, milliseconds])].map((time) =>
      Math.max(LEAST_MILLISECONDS, time),
    );
    const colour = check === "failed" ? MARKED : ACCENT;
    return [{ x, low, high, y: k + IN_ROW.middle, colour, text: `${rows[k].name}: ${rows[k].label}` }];
  });
  const powers = readings.length > 0 ? readings.flatMap(({ low, high }) => [low, high]).map(Math.log10) : [0];
  const [first, last] = [Math.floor(Math.min(...powers)), Math.floor(Math.max(...powers)) + 1];
  const decades = Array.from({ length: last - first }, (_, k) => first + k);
  // The powers of ten alone would leave a short axis with only its ends.
  const leads = decades.length > 2 ? [1] : [1, 2, 5];
  const ticks = [...decades.flatMap((power) => leads.map((lead) => `${lead}e${power}`)), `1e${last}`].map(Number);
  const axis: Plot.ScaleOptions = {
    type: "log",
    domain: [ticks[0], ticks[ticks.length - 1]],
    ticks,
    label: "milliseconds a solve, on a logarithmic scale",
  };
  return {
    name: "times of the backends",
    options: namedRows(rows, axis, [
      Plot.ruleY(readings, { y: "y", strokeOpacity: 0.15 }),
      Plot.ruleY(readings, { y: "y", x1: "low", x2: "high", stroke: "colour", strokeWidth: 10, strokeOpacity: 0.35 }),
      Plot.dot(readings, { x: "x", y: "y", fill: "colour", r: 4 }),
    ]),
    legend: [
      { text: "the median", colour: ACCENT, shape: "dot" },
      { text: "the middle half of the runs", colour: ACCENT, shape: "bar", opacity: 0.35 },
    ],
    readings,
    byRow: true,
  };
}
