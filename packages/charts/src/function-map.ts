import * as Plot from "@observablehq/plot";
import { type Chart, type Key, MUTED } from "./chart.js";
import type { Samples } from "./functions.js";
import { shortNumber } from "./text.js";

/** A failure of an axiom, as `checkOverlap` lists it. */
export interface Failure {
  readonly axiom: string;
  readonly message: string;
  readonly counterexample: readonly { readonly a: number; readonly x: number }[];
}

/** Ten steps of viridis, whose lightness rises evenly, so that the map also reads in grey. */
const BANDS = "#440154 #482878 #3e4989 #31688e #26828e #1f9e89 #35b779 #6ece58 #b5de2b #fde725".split(" ");
const FAILING = "#f0323c";
const FAILING_REGION = "#f9c6c9";

/** In pixels. */
const MARGIN = { marginTop: 28, marginBottom: 40, marginLeft: 44, marginRight: 16 };
const LONGEST_SIDE = 420;

/** The pointer reads out a grid with this many steps along each side. */
const READ_STEPS = 20;

/** What rounding may add to a value at an end of [0, 1]. */
const ROUNDING = 1e-9;

/** The axioms that fail wherever O has a certain value, so that the map can show their whole region. */
const REGIONS = [
  { axiom: "O2", text: "O is 0", covers: (a: number, x: number, value: number) => value === 0 && a > 0 && x > 0 },
  { axiom: "O3", text: "O is 1", covers: (a: number, x: number, value: number) => value === 1 && a * x < 1 },
];
type Region = (typeof REGIONS)[number];

function colourOf(value: number): string {
  if (!(value >= -ROUNDING && value <= 1 + ROUNDING)) return MUTED;
  return BANDS[Math.min(BANDS.length - 1, Math.floor((value + ROUNDING) * BANDS.length))];
}

/** For each a, the stretches of x that have one colour. A sample stands for half a step to each side. */
function stretchesOf(
  samples: Samples,
  regions: readonly Region[],
): { x1: number; x2: number; y1: number; y2: number; colour: string }[] {
  const steps = samples.length - 1;
  const edge = (k: number): number => Math.max(0, Math.min(1, (k - 0.5) / steps));
  return samples.flatMap((values, i) => {
    const colours = values.map((value, k) =>
      regions.some(({ covers }) => covers(i / steps, k / steps, value)) ? FAILING_REGION : colourOf(value),
    );
    const starts = [...colours.keys()].filter((k) => colours[k] !== colours[k - 1]);
    return starts.map((k, place) => ({
      x1: edge(k),
      x2: edge(starts[place + 1] ?? colours.length),
      y1: edge(i),
      y2: edge(i + 1),
      colour: colours[k],
    }));
  });
}

/** O over the unit square, in bands of a tenth, with the counterexamples to the axioms that fail. */
export function functionMap(samples: Samples, failures: readonly Failure[] = []): Chart {
  const steps = samples.length - 1;
  const regions = REGIONS.filter(
    ({ axiom, covers }) =>
      failures.some((failure) => failure.axiom === axiom) &&
      samples.some((values, i) => values.some((value, k) => covers(i / steps, k / steps, value))),
  );
  const stretches = stretchesOf(samples, regions);
  const spots = failures.flatMap(({ axiom, message, counterexample }) =>
    counterexample.map(({ a, x }) => ({ x, y: a, axiom, text: `${axiom} fails: ${message}` })),
  );
  // Places that are too close to tell apart share a label.
  const placeOf = ({ x, y }: { x: number; y: number }): string => `${x.toFixed(1)} ${y.toFixed(1)}`;
  const labelled = spots.filter((spot, k) => spots.findIndex((other) => placeOf(other) === placeOf(spot)) === k);
  const label = (spot: (typeof spots)[number]): string =>
    [...new Set(spots.filter((other) => placeOf(other) === placeOf(spot)).map(({ axiom }) => axiom))].join(", ");
  const onMap = { x: "x", y: "y", text: label, fill: "#000", stroke: "#fff", fontWeight: "bold" };
  const marks = [
    Plot.rect(stretches, { x1: "x1", x2: "x2", y1: "y1", y2: "y2", fill: "colour", shapeRendering: "crispEdges" }),
    Plot.dot(spots, { x: "x", y: "y", r: 5, fill: FAILING, stroke: "#fff" }),
    Plot.text(labelled, { ...onMap, filter: ({ x }) => x <= 0.5, textAnchor: "start", dx: 4, dy: -14 }),
    Plot.text(labelled, { ...onMap, filter: ({ x }) => x > 0.5, textAnchor: "end", dx: -4, dy: -14 }),
  ];
  const legend = failures.map(
    ({ axiom, message }): Key => ({ text: `${axiom} fails: ${message}`, colour: FAILING, shape: "dot" }),
  );
  for (const { axiom, text } of regions)
    legend.push({ text: `${axiom} fails throughout, since ${text}`, colour: FAILING_REGION, shape: "bar" });
  if (stretches.some(({ colour }) => colour === MUTED))
    legend.push({ text: "no value, or one outside [0, 1]", colour: MUTED, shape: "bar" });
  const read = Array.from({ length: READ_STEPS + 1 }, (_, k) => Math.round((k * steps) / READ_STEPS));
  const values = read.flatMap((i) =>
    read.map((k) => ({
      x: k / steps,
      y: i / steps,
      text: `O(${i / steps}, ${k / steps}) = ${shortNumber(samples[i][k])}`,
    })),
  );
  return {
    name: "the function's map",
    options(width) {
      const side = Math.min(LONGEST_SIDE, width - MARGIN.marginLeft - MARGIN.marginRight);
      const axis = { domain: [0, 1], grid: false, ticks: 5 };
      return {
        ...MARGIN,
        marginRight: width - MARGIN.marginLeft - side,
        height: MARGIN.marginTop + side + MARGIN.marginBottom,
        x: { ...axis, label: "x", labelAnchor: "center" },
        y: { ...axis, label: "a" },
        marks,
      };
    },
    ramp: {
      text: "O(a, x)",
      bands: BANDS.map((colour) => ({ colour })),
      edges: Array.from({ length: BANDS.length + 1 }, (_, k) => (k % 2 ? "" : String(k / BANDS.length))),
    },
    legend,
    readings: [...spots, ...values],
  };
}
