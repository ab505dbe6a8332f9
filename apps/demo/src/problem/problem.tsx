import type { ProblemInput, Result } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import paper from "../../../../examples/paper.json";
import peers from "../../../../examples/peers.json";
import { inputOf } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { Card } from "../widgets/controls.js";
import { Downloads } from "../widgets/downloads.js";
import { FunctionChoice, Settings } from "./choices.js";
import { Grid } from "./grid.js";
import { FileButton, Reading } from "./open-file.js";
import { RandomProblem } from "./random.js";
import { SavedWork } from "./saved-work.js";

interface Props extends Editing {
  readonly faults: Map<string, string>;
  readonly result?: Result;
}

export function ProblemCard({ draft, update, faults, result }: Props): JSX.Element {
  const [file, setFile] = useState<File>();
  const load = (problem: ProblemInput<string>): void =>
    update({ ...inputOf(problem), ...(problem.overlap !== undefined && { overlap: problem.overlap }) });
  const start = (problem: ProblemInput<string>): void => {
    setFile(undefined);
    load(problem);
  };
  const { large } = draft;
  return (
    <Card title="Problem">
      <p class="note">
        Each row is a constraint with a demand b. Each column is a variable x, which gives a row O(a, x), where a is
        their cell. Every demand must be met, with the largest x as small as it can be.
      </p>
      <div class="row">
        <FileButton onFile={setFile} />
        <button type="button" onClick={() => start({ ...paper, overlap: "min-shifted" })}>
          The paper's example
        </button>
        <button type="button" onClick={() => start(peers)}>
          Peer network
        </button>
      </div>
      {file && <Reading file={file} onRead={load} onClose={() => setFile(undefined)} />}
      <FunctionChoice draft={draft} update={update} />
      {large ? (
        <p class="panel">
          {large.b.length} constraints and {"columns" in large.A ? large.A.columns : large.A[0].length} variables: too
          many for the grid. To change them, edit the file and open it again.
        </p>
      ) : (
        <Grid
          draft={draft}
          update={update}
          faults={faults}
          result={result}
          onPasteTable={(text) => setFile(new File([text], "pasted table"))}
        />
      )}
      <Downloads draft={draft} names={["problem.json", "problem.csv"]} />
      <Settings draft={draft} update={update} />
      <RandomProblem overlap={draft.overlap} onMade={start} />
      <SavedWork update={update} />
    </Card>
  );
}
