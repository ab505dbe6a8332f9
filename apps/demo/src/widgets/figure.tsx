import { type Chart, drawChart, pictureSvg, type Reading } from "@overlap-minmax/charts";
import type { JSX, TargetedPointerEvent } from "preact";
import { useContext, useLayoutEffect, useRef, useState } from "preact/hooks";
import { DataButton, Outdated, saveFile } from "./downloads.js";

const MOVES: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** In pixels. A file is not drawn as narrow as a phone is. */
const LEAST_FILE_WIDTH = 640;

/** A chart as wide as its card. The pointer, or the arrow keys, read out its values in the caption. */
export function Figure({ chart }: { chart: Chart }): JSX.Element {
  const { name, readings, byRow, columns } = chart;
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<ReturnType<typeof drawChart> | undefined>(undefined);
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
    plot.current = drawChart(chart, { width });
    host.current?.replaceChildren(plot.current);
  }, [chart, width]);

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
  const download = (): void => {
    const picture = { title: name[0].toUpperCase() + name.slice(1), rows: [[chart]] };
    saveFile(`${name}.svg`, [pictureSvg(picture, { width: Math.max(LEAST_FILE_WIDTH, width) })]);
  };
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
          class="small quiet"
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
