import type { ProblemInput, Result } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import paper from "../../../../examples/paper.json";
import peers from "../../../../examples/peers.json";
import { inputOf } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { reread } from "../document/reread.js";
import type { Source } from "../document/source.js";
import { storedFiles } from "../document/storage.js";
import { Card } from "../widgets/controls.js";
import { Downloads } from "../widgets/downloads.js";
import { FunctionChoice, Settings } from "./choices.js";
import { Grid } from "./grid.js";
import { Lists } from "./lists.js";
import { FileButton } from "./open-file.js";
import { RandomProblem } from "./random.js";
import { Reading } from "./reading.js";
import { SavedWork } from "./saved-work.js";
import { useFiles } from "./use-files.js";

const BLANK = {
  A: [
    [0, 0, 0],
    [0, 0, 0],
  ],
  b: [0, 0],
};

interface Props extends Editing {
  readonly faults: Map<string, string>;
  readonly result?: Result;
}

export function ProblemCard({ draft, update, faults, result }: Props): JSX.Element {
  /** A file that was opened, until it has been read. */
  const [opened, setOpened] = useState<File>();
  const stored = useFiles(draft.source);
  const files = opened ? { file: opened } : stored;
  const start = (problem: ProblemInput<string>, source?: Source): void => {
    const fresh = { ...inputOf(problem), source, ...(problem.overlap !== undefined && { overlap: problem.overlap }) };
    update(source && !opened ? reread(draft, fresh) : fresh);
    setOpened(undefined);
  };
  const { large } = draft;
  return (
    <Card title="Problem">
      <p class="note">
        Each row is a constraint with a demand b. Each column is a variable x, which gives a row O(a, x), where a is
        their cell. Every demand must be met, with the largest x as small as it can be. You can paste cells, or a whole
        table, from a spreadsheet into the grid. <a href="docs/guide.html">The guide</a> says more.
      </p>
      <div class="row">
        <FileButton onFile={setOpened} />
        <button type="button" onClick={() => start({ ...paper, overlap: "min-shifted" })}>
          The paper's example
        </button>
        <button type="button" onClick={() => start(peers)}>
          Peer network
        </button>
        <button type="button" onClick={() => start(BLANK)}>
          Blank problem
        </button>
      </div>
      {files === "missing" && (
        <p class="warning">
          The file that this problem came from is missing from the browser's storage. The problem is whole; to read the
          file another way, open it again.
        </p>
      )}
      {files && files !== "missing" && (
        <Reading
          key={files.file}
          files={files}
          source={opened ? undefined : draft.source}
          onRead={(problem, read, how) => start(problem, { ...how, key: storedFiles.keep(read) })}
          onClose={() => setOpened(undefined)}
        />
      )}
      <FunctionChoice draft={draft} update={update} />
      {large ? (
        <Lists draft={draft} update={update} large={large} faults={faults} />
      ) : (
        <Grid
          draft={draft}
          update={update}
          faults={faults}
          result={result}
          onPasteTable={(text) => setOpened(new File([text], "pasted table"))}
        />
      )}
      <Downloads draft={draft} names={["problem.json", "problem.csv"]} />
      <Settings draft={draft} update={update} />
      <RandomProblem overlap={draft.overlap} onMade={(problem) => start(problem)} />
      <SavedWork update={update} />
    </Card>
  );
}
