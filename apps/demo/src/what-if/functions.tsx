import { functionsChart } from "@overlap-minmax/charts";
import { seriesStyle, shortNumber } from "@overlap-minmax/charts/internal";
import { variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Outcome } from "../answer/outcome.js";
import { type Draft, parse } from "../document/draft.js";
import { FUNCTIONS, usualText } from "../document/functions.js";
import type { Editing } from "../document/history.js";
import { Fault, Field, Status } from "../widgets/controls.js";
import { Dated } from "../widgets/dated.js";
import { Figure } from "../widgets/figure.js";
import { Table } from "../widgets/table.js";
import { useJob } from "../worker/use-job.js";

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
          <Dated job={job}>
            <Figure chart={functionsChart(runs, a / 100)} />
          </Dated>
        </div>
        <Dated job={job}>
          <ul class="legend">
            {runs.map(({ overlap, result, error }, k) => (
              <li key={overlap}>
                <svg width="28" height="8" aria-hidden="true">
                  <path
                    d="M0 4H28"
                    stroke={seriesStyle(k).colour}
                    stroke-dasharray={seriesStyle(k).dashes}
                    stroke-width="3"
                  />
                </svg>
                <span>
                  <b>{overlap}</b>
                  {result &&
                    (result.status === "optimal" ? `: y* is ${shortNumber(result.objective)}` : ": infeasible")}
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
        </Dated>
      </div>
    </>
  );
}
