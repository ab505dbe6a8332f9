import * as Plot from "@observablehq/plot";
import type { JSX, TargetedPointerEvent } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { DataButton, Outdated, saveFile } from "./downloads.js";
import { type Key, svgText } from "./svg-file.js";

/** Readable on both the light and the dark page, and in a downloaded file. */
export const ACCENT = "#2f81d8";
export const MARKED = "#d9730d";
export const MUTED = "#8a929c";

/** A point of a chart, in the data's units, with what to say of it. */
export interface Reading {
  readonly x: number;
  readonly y: number;
  readonly text: string;
}

interface Props {
  readonly name: string;
  readonly options: (width: number) => Plot.PlotOptions;
  readonly readings: readonly Reading[];
  /** Whether the pointer picks by height alone, as among horizontal bars. */
  readonly byRow?: boolean;
  /** The headings under which the readings can be downloaded. */
  readonly columns?: readonly [x: string, y: string];
  /** What its colours mean. The page says that in its own words, but a saved file has to carry it. */
  readonly legend?: readonly Key[];
}

const MOVES: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 5 });
const tickFormat = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : compact.format(value);

/** A chart as wide as its card. The pointer, or the arrow keys, read out its values in the caption. */
export function Figure({ name, options, readings, byRow, columns, legend = [] }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<ReturnType<typeof Plot.plot> | undefined>(undefined);
  const [width, setWidth] = useState(0);
  const [at, setAt] = useState<number>();

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      requestAnimationFrame(() => setWidth(Math.floor(contentRect.width))),
    );
    if (host.current) observer.observe(host.current);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (width === 0) return;
    const own = options(width);
    plot.current = Plot.plot({
      width,
      height: 240,
      marginTop: 28,
      marginBottom: 40,
      marginLeft: 58,
      marginRight: 24,
      style: { fontSize: "12px" },
      ...own,
      x: { grid: true, ticks: Math.floor(width / 90), tickFormat, ...own.x },
      y: { grid: true, ticks: 5, nice: true, tickFormat, ...own.y },
    });
    // Plot labels its groups of marks, which ARIA allows only on elements with a role.
    for (const group of plot.current.querySelectorAll("[aria-label]")) group.removeAttribute("aria-label");
    host.current?.replaceChildren(plot.current);
  }, [options, width]);

  const pixelsOf = (points: readonly Reading[]): [number, number][] => {
    const [across, up] = [plot.current?.scale("x"), plot.current?.scale("y")];
    return points.map(({ x, y }) => [across?.apply(x) ?? 0, up?.apply(y) ?? 0]);
  };
  const point = ({ clientX, clientY, currentTarget }: TargetedPointerEvent<HTMLDivElement>): void => {
    const { left, top } = currentTarget.getBoundingClientRect();
    const distances = pixelsOf(readings).map(([x, y]) => Math.hypot(byRow ? 0 : x + left - clientX, y + top - clientY));
    setAt(distances.indexOf(Math.min(...distances)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    setAt(((at ?? 0) + MOVES[event.key] + readings.length) % readings.length);
  };
  const reading = at === undefined ? undefined : readings[at];
  const [[left, top] = []] = pixelsOf(reading ? [reading] : []);
  const download = (): void => plot.current && saveFile(`${name}.svg`, [svgText(plot.current, legend)]);
  return (
    <figure>
      <div
        class="chart"
        role="img"
        aria-label={`Chart of ${name}`}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys read out its values
        tabIndex={0}
        onPointerMove={point}
        onPointerLeave={() => setAt(undefined)}
        onFocus={() => setAt(at ?? 0)}
        onBlur={() => setAt(undefined)}
        onKeyDown={onKeyDown}
      >
        <div ref={host} />
        {reading && <span class="pin" style={{ left: `${left}px`, top: `${top}px` }} />}
      </div>
      <figcaption>
        <span aria-live="polite" class={reading ? "reading" : undefined}>
          {reading?.text ?? "Point, or use the arrow keys, for values."}
        </span>
        {columns && <DataButton name={name} head={columns} rows={readings.map(({ x, y }) => [x, y])} />}
        <button
          type="button"
          class="small"
          aria-label={`SVG of ${name}`}
          disabled={useContext(Outdated)}
          onClick={download}
        >
          SVG
        </button>
      </figcaption>
    </figure>
  );
}
