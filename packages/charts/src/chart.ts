import type { PlotOptions } from "@observablehq/plot";
import type { ProblemInput } from "@overlap-minmax/problem";

/** These colours are readable on a light page and on a dark one. Text and axes take the colour of the page's text. */
export const ACCENT = "#2f81d8";
export const MARKED = "#d9730d";
export const MUTED = "#8a929c";
export const INK = "currentColor";

/** In pixels. */
export const FONT_SIZE = 12;

const COLOURS = [ACCENT, MARKED, "#1f9d6b", "#b45fd0", "#d6455d", "#9a8a12", MUTED, "#17a5b8", "#9c6644", "#e377c2"];
const DASHES = ["none", "8 4", "2 4", "10 4 2 4"];

/** How the series with this index is drawn. The dashes tell series apart in black and white. */
export const seriesStyle = (index: number): { colour: string; dashes: string } => ({
  colour: COLOURS[index % COLOURS.length],
  dashes: DASHES[index % DASHES.length],
});

/** A problem, as far as a chart needs it. */
export type Names = Pick<ProblemInput, "variables" | "constraints">;

/** A value of a result, from any backend. */
export type Value = number | string;

/** A point of a chart, in the data's units, with what to say of it. */
export interface Reading {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

/** One entry of a legend. */
export interface Key {
  readonly text: string;
  readonly colour: string;
  /** Default `line`. */
  readonly shape?: "line" | "bar" | "dot" | "ring";
  readonly dashes?: string;
  readonly opacity?: number;
}

/** The legend of a quantity that is shown by colour. It has one more edge than it has bands. */
export interface Ramp {
  readonly text: string;
  readonly bands: readonly { readonly colour: string; readonly opacity?: number }[];
  readonly edges: readonly string[];
}

/** A chart that is not drawn yet, and so fits any width. */
export interface Chart {
  /** A few words in lower case, for an accessible name or the name of a file. */
  readonly name: string;
  /** What stands above it in a picture. */
  readonly heading?: string;
  options(width: number): PlotOptions;
  readonly legend: readonly Key[];
  readonly ramp?: Ramp;
  /** For a page that reads values out under the pointer. */
  readonly readings: readonly Reading[];
  /** Whether the pointer picks a reading by its height alone, as among horizontal bars. */
  readonly byRow?: boolean;
  /** The headings of the readings' x and y, if those make a table. */
  readonly columns?: readonly [x: string, y: string];
}
