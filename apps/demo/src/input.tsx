import { FAMILIES, type Family, type ProblemInput } from "overlap-minmax";
import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import paper from "../../../examples/paper.json";
import peers from "../../../examples/peers.json";
import { type Draft, inputOf } from "./draft.js";
import { Grid } from "./grid.js";
import { useJob } from "./use-job.js";
import { Card, Choice, Field, Status } from "./widgets.js";

export interface Editing {
  readonly draft: Draft;
  update(change: Partial<Draft>): void;
}

export function Input({ draft, update, faults }: Editing & { faults: Map<string, string> }): JSX.Element {
  const [source, setSource] = useState({ b: "", sheet: "" });
  const [file, setFile] = useState<File>();
  const [size, setSize] = useState({ rows: "5", columns: "8", family: "uniform" as Family });
  const [seed, setSeed] = useState(0);
  const wanted = {
    rows: Number(size.rows),
    columns: Number(size.columns),
    family: size.family,
    seed,
    digits: 2,
    overlap: draft.overlap,
  };
  const read = useJob("read", file && { file, ...source }, [file, source]);
  const made = useJob("generate", seed > 0 ? wanted : undefined, [seed]);
  const load = (problem?: ProblemInput<string>, overlap = draft.overlap): void => {
    if (problem) update({ ...inputOf(problem), overlap: problem.overlap ?? overlap });
  };
  useEffect(() => load(read.value?.problem), [read.value]);
  useEffect(() => load(made.value), [made.value]);
  useEffect(() => {
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      if (event.type === "drop") setFile(event.dataTransfer.files[0]);
    };
    document.ondragover = drop;
    document.ondrop = drop;
  }, []);
  const { large } = draft;
  return (
    <Card title="Problem">
      <p class="row">
        <button type="button" onClick={() => load(paper, "min-shifted")}>
          The paper's example
        </button>
        <button type="button" onClick={() => load(peers)}>
          Peer network
        </button>
      </p>
      {large ? (
        <p>
          {large.b.length} constraints and {"columns" in large.A ? large.A.columns : large.A[0].length} variables: too
          large for the grid and the pictures.
        </p>
      ) : (
        <Grid
          grid={draft.grid}
          faults={faults}
          onChange={(grid) => update({ grid })}
          onPasteTable={(text) => setFile(new File([text], "pasted table"))}
        />
      )}
      <details>
        <summary>Open a file (or drop one anywhere, or paste into the grid)</summary>
        <p class="row">
          <label>
            File
            <input type="file" onChange={(event) => setFile(event.currentTarget.files?.[0])} />
          </label>
          <Field
            label="Demands, if the file has none"
            value={source.b}
            size={20}
            onChange={(b) => setSource({ ...source, b })}
          />
          <Field label="Sheet" value={source.sheet} onChange={(sheet) => setSource({ ...source, sheet })} />
        </p>
      </details>
      {read.value && <p class="note">Last file read: {read.value.description}.</p>}
      <Status job={read} />
      <details>
        <summary>Random problem</summary>
        <p class="row">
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
        </p>
      </details>
      <Status job={made} />
    </Card>
  );
}
