import { FAMILIES, type Family, type ProblemInput } from "overlap-minmax";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Choice, Field, Status } from "../widgets/controls.js";
import { useJob } from "../worker/use-job.js";

export function RandomProblem(props: { overlap: string; onMade(problem: ProblemInput<string>): void }): JSX.Element {
  const [size, setSize] = useState({ rows: "5", columns: "8", family: "uniform" as Family });
  const [seed, setSeed] = useState(0);
  const wanted = {
    ...size,
    rows: Number(size.rows),
    columns: Number(size.columns),
    seed,
    digits: 2,
    overlap: props.overlap,
  };
  const job = useJob("generate", seed > 0 ? wanted : undefined, [seed]);
  useEffect(() => job.value && props.onMade(job.value), [job.value]);
  return (
    <details data-own-undo>
      <summary>Random problem</summary>
      <div class="row">
        <Field label="Constraints" value={size.rows} onChange={(rows) => setSize({ ...size, rows })} />
        <Field label="Variables" value={size.columns} onChange={(columns) => setSize({ ...size, columns })} />
        <Choice
          label="Family"
          value={size.family}
          options={FAMILIES.map((name) => [name, name])}
          onChange={(family) => setSize({ ...size, family })}
        />
        <button type="button" onClick={() => setSeed(seed + 1)}>
          Generate
        </button>
      </div>
      <Status job={job} />
    </details>
  );
}
