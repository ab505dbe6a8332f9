import * as Plot from "@observablehq/plot";
import { type Chart, FONT_SIZE } from "./chart.js";
import { set } from "./elements.js";
import { addLegend } from "./legend.js";
import { siNumber } from "./text.js";

export interface DrawOptions {
  /** In pixels. */
  readonly width: number;
  /** Default: the page's. Outside a browser, give one from a library such as linkedom. */
  readonly document?: Document;
}

const PIXELS_A_TICK = 90;

/** A chart as an SVG element, with its legend under it. Its `scale` method says where a reading lies. */
export function drawChart(chart: Chart, { width, document }: DrawOptions): SVGSVGElement & Plot.Plot {
  const own = chart.options(width);
  const axis = { grid: true, labelArrow: false, tickFormat: siNumber };
  const svg = Plot.plot({
    document,
    width,
    height: 240,
    marginTop: 28,
    marginBottom: 40,
    marginLeft: 58,
    marginRight: 24,
    ...own,
    x: { ...axis, ticks: Math.floor(width / PIXELS_A_TICK), ...own.x },
    y: { ...axis, ticks: 5, nice: true, ...own.y },
  }) as SVGSVGElement & Plot.Plot;
  // Plot labels its groups of marks, which ARIA allows only on elements with a role.
  for (const group of svg.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
  const top = Number(svg.getAttribute("height"));
  const height = Math.ceil(addLegend(svg, chart, { left: 2, top: top + 2, width: width - 4 }));
  set(svg, { height, viewBox: `0 0 ${width} ${height}`, "font-size": FONT_SIZE });
  return svg;
}
