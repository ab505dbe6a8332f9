import { type Chart, FONT_SIZE, type Key, type Ramp } from "./chart.js";
import { add, addLines, LEADING, type Place } from "./elements.js";
import { widthOf } from "./text.js";

/** In pixels. */
const LINE = LEADING * FONT_SIZE;
const GAP = 6;
const WIDEST_RAMP = 400;

const swatchWidth = ({ shape = "line" }: Key): number => (shape === "line" ? 28 : 12);

function addSwatch(parent: Element, key: Key, x: number, y: number): void {
  const { shape = "line", colour, dashes = "none", opacity = 1 } = key;
  const width = swatchWidth(key);
  if (shape === "dot" || shape === "ring") {
    const fill = shape === "dot" ? colour : "none";
    add(parent, "circle", { cx: x + width / 2, cy: y, r: 4, fill, stroke: colour, "stroke-width": 1.5 });
    return;
  }
  add(parent, "path", {
    d: `M${x} ${y}h${width}`,
    stroke: colour,
    "stroke-width": shape === "bar" ? 10 : 2.5,
    "stroke-dasharray": dashes,
    "stroke-opacity": opacity,
  });
}

function addRamp(parent: Element, { text, bands, edges }: Ramp, place: Place): number {
  const top = addLines(parent, text, place);
  const step = Math.min(WIDEST_RAMP, place.width) / bands.length;
  for (const [k, { colour, opacity = 1 }] of bands.entries())
    add(parent, "rect", { x: place.left + k * step, y: top, width: step, height: 10, fill: colour, opacity });
  for (const [k, edge] of edges.entries()) {
    const anchor = k === 0 ? "start" : k === bands.length ? "end" : "middle";
    add(parent, "text", { x: place.left + k * step, y: top + LINE + GAP, "text-anchor": anchor }, edge);
  }
  return top + LINE + 2 * GAP;
}

/** Appends a legend, with its keys side by side as far as they fit, and returns where it ends. */
export function addLegend(parent: Element, { legend, ramp }: Pick<Chart, "legend" | "ramp">, place: Place): number {
  let bottom = ramp ? addRamp(parent, ramp, place) : place.top;
  let [top, used] = [bottom, 0];
  for (const key of legend) {
    const indent = swatchWidth(key) + GAP;
    const width = indent + widthOf(key.text);
    if (used + width > place.width) [top, used] = [bottom, 0];
    addSwatch(parent, key, place.left + used, top + LINE / 2);
    bottom = addLines(parent, key.text, { left: place.left + used + indent, top, width: place.width - indent });
    used += width + 2 * GAP;
  }
  return bottom;
}
