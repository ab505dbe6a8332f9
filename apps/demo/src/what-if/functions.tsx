import * as Plot from "@observablehq/plot";
import { variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Outcome } from "../answer/outcome.js";
import { type Draft, parse } from "../document/draft.js";
import { FUNCTIONS, usualText } from "../document/functions.js";
import type { Editing } from "../document/history.js";
import { Fault, Field, Status } from "../widgets/controls.js";
import { ACCENT, Figure, MARKED } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { short } from "../widgets/text.js";
import { useJob } from "../worker/use-job.js";

const COLOURS = [ACCENT, MARKED, "#1f9d6b", "#b45fd0"];
const DASHES = ["none", "8 4", "2 4", "10 4 2 4"];
const ORDINALS = ["Second", "Third", "Fourth"];
const NAMES = FUNCTIONS.map(usualText);

export function Functions({
  draft,
  typed,
  update,
}: Outcome & Pick<Editing, "update"> & { typed: Draft["compared"] }): JSX.Element {
  const [a, setA] = useState(30);
  // The user's last formula is offered only if it can be used, since it outlives the problem.
  const { value: check, from } = useJob("check", draft.formula || undefined, [draft.formula]);
  const usual = [
    ...["min-shifted", "min", "product"].filter((name) => name !== draft.overlap).slice(0, 2),
    from === draft.formula && check?.usable ? draft.formula : "",
  ];
  const others = usual.map((name, k) => typed[k] ?? name);
  const overlaps = [...new Set([draft.overlap, ...others.map((name) => name.trim())])].filter(Boolean);
  const job = useJob("compare", { draft, overlaps }, [draft, overlaps.join("\n")]);
  const runs = job.value ?? [];
  const rows = useMemo(() => {
    if (!job.from) return [];
    const { problem } = parse(job.from.draft);
    const length = Math.max(...runs.map(({ result }) => result?.x?.length ?? 0));
    return Array.from({ length }, (_, j) => [
      variableName(problem, j),
      ...runs.map(({ result }) => result?.x?.[j] ?? ""),
    ]);
  }, [job.value]);
  const lines = runs.map(({ overlap, curves }) =>
    (curves?.[a] ?? []).map((y, k) => ({ x: k / 100, y, text: `${overlap}: O(${a / 100}, ${k / 100}) = ${short(y)}` })),
  );
  const marks = lines.map((line, k) =>
    Plot.line(line, { x: "x", y: "y", stroke: COLOURS[k], strokeDasharray: DASHES[k], strokeWidth: 2.5 }),
  );
  return (
    <>
      <div class="row">
        {ORDINALS.map((ordinal, k) => (
          <Field
            key={ordinal}
            label={`${ordinal} function`}
            hint="a name, or a formula"
            size={20}
            suggestions={NAMES}
            value={others[k]}
            onChange={(text) =>
              update({ compared: usual.map((_, other) => (other === k ? text : (typed[other] ?? null))) }, ordinal)
            }
          />
        ))}
      </div>
      <Status job={job} />
      <div class="halves">
        <div>
          <label>
            Curves for a = {a / 100}
            <input
              type="range"
              min={0}
              max={100}
              value={a}
              onInput={(event) => setA(Number(event.currentTarget.value))}
            />
          </label>
          <Figure
            name="overlap functions"
            options={() => ({ x: { label: "x", domain: [0, 1] }, y: { label: "O(a, x)", zero: true }, marks })}
            readings={lines.flat()}
            legend={runs.map(({ overlap }, k) => ({ text: overlap, colour: COLOURS[k], dashes: DASHES[k] }))}
          />
        </div>
        <div>
          <ul class="legend">
            {runs.map(({ overlap, result, error }, k) => (
              <li key={overlap}>
                <svg width="28" height="8" aria-hidden="true">
                  <path d="M0 4H28" stroke={COLOURS[k]} stroke-dasharray={DASHES[k]} stroke-width="3" />
                </svg>
                <span>
                  <b>{overlap}</b>
                  {result && (result.status === "optimal" ? `: y* is ${short(result.objective)}` : ": infeasible")}
                </span>
                {k > 0 && !error && (
                  <button type="button" class="small" aria-label={`Use ${overlap}`} onClick={() => update({ overlap })}>
                    Use
                  </button>
                )}
                {error && <Fault text={error} />}
              </li>
            ))}
          </ul>
          {rows.length > 0 && (
            <Table savable label="Functions" head={["variable", ...runs.map(({ overlap }) => overlap)]} rows={rows} />
          )}
        </div>
      </div>
    </>
  );
}
