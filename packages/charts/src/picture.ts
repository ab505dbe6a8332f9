import { type Chart, FONT_SIZE } from "./chart.js";
import { type DrawOptions, drawChart } from "./draw.js";
import { add, addLines, type Place, SVG, set } from "./elements.js";
import { addLegend } from "./legend.js";

/** Charts that stand alone, as a figure in a paper does. */
export interface Picture {
  readonly title: string;
  /** Sentences under the title. */
  readonly notes?: readonly string[];
  /** The charts of a row stand side by side, and share one legend. */
  readonly rows: readonly (readonly Chart[])[];
}

/** In pixels. */
const PADDING = 16;
const TITLE_SIZE = 15;

const addBold = (parent: Element, text: string, place: Place, size?: number): number =>
  addLines(add(parent, "g", { "font-weight": "bold" }), text, { ...place, width: place.width / 1.15 }, size);

/** Appends a row of charts and their legend, and returns where it ends. */
function addRow(parent: Element, charts: readonly Chart[], place: Place): number {
  const width = Math.floor(place.width / charts.length);
  const bottoms = charts.map((chart, k) => {
    const left = place.left + k * width;
    const top = chart.heading ? addBold(parent, chart.heading, { left, top: place.top, width }) : place.top;
    const drawn = drawChart({ ...chart, legend: [], ramp: undefined }, { width, document: parent.ownerDocument });
    // Editors and converters do better with a plain group than with a nested picture and its style sheet.
    const group = add(parent, "g", { transform: `translate(${left},${top})`, "text-anchor": "middle" });
    group.append(...[...drawn.children].filter(({ localName }) => localName !== "style"));
    return top + Number(drawn.getAttribute("height"));
  });
  const keys = new Map(charts.flatMap(({ legend }) => legend).map((key) => [JSON.stringify(key), key]));
  const ramp = charts.find((chart) => chart.ramp)?.ramp;
  return addLegend(parent, { legend: [...keys.values()], ramp }, { ...place, top: Math.max(...bottoms) });
}

/** HTML's way of writing an element is XML too, but for one entity, and for characters that XML cannot hold. */
const asXml = (html: string): string =>
  html
    .replaceAll("&nbsp;", "&#160;")
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The text of an SVG file: dark on white, with no script, style sheet or outside reference. */
export function pictureSvg({ title, notes = [], rows }: Picture, options: DrawOptions): string {
  const { width, document = globalThis.document } = options;
  const svg = document.createElementNS(SVG, "svg");
  add(svg, "title", {}, title);
  add(svg, "rect", { width: "100%", height: "100%", fill: "#fff" });
  const at = (top: number): Place => ({ left: PADDING, top, width: width - 2 * PADDING });
  let bottom = addBold(svg, title, at(PADDING), TITLE_SIZE);
  for (const note of notes) bottom = addLines(svg, note, at(bottom));
  for (const row of rows) bottom = addRow(svg, row, at(bottom + PADDING));
  const height = Math.ceil(bottom + PADDING);
  set(svg, {
    xmlns: SVG,
    role: "img",
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    color: "#1b2129",
    fill: "currentColor",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": FONT_SIZE,
  });
  return `${asXml(svg.outerHTML)}\n`;
}
