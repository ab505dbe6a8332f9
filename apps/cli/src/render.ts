import { float64, type OverlapChoice, resolveOverlap } from "overlap-minmax";
import { type Block, printable, renderCsv, renderLatex, renderText } from "overlap-minmax/formats";
import type { Format } from "./flags.js";
import type { Drawing, Evaluate } from "./pictures.js";

/** Makes a command's picture, once the means to draw it are loaded. */
export type Painter = (pictures: typeof import("./pictures.js")) => Drawing;

/** A function as a picture needs it. */
export function onNumbers(choice: OverlapChoice | undefined): Evaluate {
  const overlap = resolveOverlap(choice);
  return (a, x) => overlap.evaluate(a, x, float64);
}

export function render(format: Format, data: object, report: () => Block[]): Iterable<string> {
  // JSON escapes only the first block of control characters by itself.
  if (format === "json") return [`${printable(JSON.stringify(data))}\n`];
  return format === "csv" ? renderCsv(report()) : [(format === "latex" ? renderLatex : renderText)(report())];
}

export async function renderSvg(paint: Painter, source?: string): Promise<Iterable<string>> {
  const pictures = await import("./pictures.js");
  return [pictures.svgOf(paint(pictures), source)];
}
