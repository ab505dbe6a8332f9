import * as Plot from "@observablehq/plot";
import type { Numeric } from "overlap-minmax";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Job } from "./use-job.js";

export const short = (value: Numeric): string => String(Number(Number(value).toPrecision(7)));

export function saveFile(name: string, parts: string[]): void {
  const link = Object.assign(document.createElement("a"), {
    download: name,
    href: URL.createObjectURL(new Blob(parts)),
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function Card({
  title,
  wide,
  children,
}: {
  title: string;
  wide?: boolean;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class={wide ? "card wide" : "card"} aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Fault({ text }: { text: string }): JSX.Element {
  return (
    <p class="fault" role="alert">
      {text}
    </p>
  );
}

export function Status({ job }: { job: Job<unknown> }): JSX.Element | null {
  if (job.error) return <Fault text={job.error} />;
  if (!job.busy) return null;
  return (
    <p class="busy">
      <progress aria-label={job.progress?.stage ?? "working"} value={job.progress?.fraction ?? 0} />{" "}
      <button type="button" onClick={job.cancel}>
        Cancel
      </button>
    </p>
  );
}

export function Table({
  label,
  head,
  rows,
}: {
  label: string;
  head: readonly string[];
  rows: readonly (readonly string[])[];
}): JSX.Element {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must be reachable by keyboard
    <section class="scroll" tabIndex={0} aria-label={`${label} table`}>
      <table>
        <thead>
          <tr>
            {head.map((cell) => (
              <th key={cell} scope="col">
                {cell}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row[0]}>
              {row.map((cell, k) =>
                k === 0 ? (
                  <th key="name" scope="row">
                    {cell}
                  </th>
                ) : (
                  <td key={head[k]}>{cell}</td>
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

export function Choice<Value extends string | number>(props: {
  label: string;
  value: Value;
  options: readonly (readonly [Value, string])[];
  onChange(value: Value): void;
}): JSX.Element {
  return (
    <label>
      {props.label}
      <select
        aria-label={props.label}
        value={props.value}
        onChange={(event) => props.onChange(props.options[event.currentTarget.selectedIndex][0])}
      >
        {props.options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function Field(props: {
  label: string;
  value: string;
  hint?: string;
  size?: number;
  disabled?: boolean;
  onChange(value: string): void;
}): JSX.Element {
  return (
    <label>
      {props.label}
      <input
        type="text"
        size={props.size ?? 8}
        spellcheck={false}
        placeholder={props.hint}
        disabled={props.disabled}
        value={props.value}
        onInput={(event) => props.onChange(event.currentTarget.value)}
      />
    </label>
  );
}

/** Readable on both the light and the dark page, and in a downloaded file. */
export const ACCENT = "#2f81d8";
export const MUTED = "#8a929c";

export function Figure({ name, options }: { name: string; options: Plot.PlotOptions }): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const width = host.current?.clientWidth;
    host.current?.replaceChildren(
      Plot.plot({
        width,
        height: 240,
        grid: true,
        marginTop: 26,
        marginBottom: 38,
        style: { fontSize: "12px" },
        ...options,
      }),
    );
    // Plot labels its groups of marks, which ARIA allows only on elements with a role.
    for (const group of host.current?.querySelectorAll("g[aria-label]") ?? []) group.removeAttribute("aria-label");
  }, [options]);
  const download = (): void =>
    saveFile(
      `${name}.svg`,
      [...(host.current?.children ?? [])].map((svg) => new XMLSerializer().serializeToString(svg)),
    );
  return (
    <figure>
      <div ref={host} role="img" aria-label={name} />
      <button type="button" class="quiet" aria-label={`SVG of ${name}`} onClick={download}>
        SVG
      </button>
    </figure>
  );
}
