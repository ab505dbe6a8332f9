import type { ProblemInput, Result } from "overlap-minmax";
import type { JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import paper from "../../../../examples/paper.json";
import peers from "../../../../examples/peers.json";
import type { Unread } from "../answer/use-answer.js";
import { inputOf } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { reread } from "../document/reread.js";
import type { Source } from "../document/source.js";
import { storedFiles } from "../document/storage.js";
import { FileButton } from "../import/open-file.js";
import { Reading } from "../import/reading.js";
import { useFiles } from "../import/use-files.js";
import { Card } from "../widgets/controls.js";
import { Downloads } from "../widgets/downloads.js";
import { Conditions } from "./conditions.js";
import { Grid } from "./grid.js";
import { Lists } from "./lists.js";
import { RandomProblem } from "./random.js";
import { SavedWork } from "./saved-work.js";
import { Settings } from "./settings.js";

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
  /** Tells of a file that waits to be read, for as long as it does. */
  onUnread(file: Unread | undefined): void;
}

export function ProblemCard({ draft, update, faults, result, onUnread }: Props): JSX.Element {
  /** A file that was opened, until it has been read. */
  const [opened, setOpened] = useState<File>();
  const stored = useFiles(draft.source);
  const files = opened ? { file: opened } : stored;
  const [isRefused, setRefused] = useState(false);
  const unread = (opened || isRefused) && typeof files === "object" ? files.file.name : undefined;
  useLayoutEffect(() => onUnread(unread === undefined ? undefined : { name: unread, isRefused }), [unread, isRefused]);
  // The table is out of sight beside a refused file. One that comes by a link, an undo or another tab takes its place.
  useLayoutEffect(() => {
    if (isRefused) setOpened(undefined);
  }, [draft.grid]);
  const start = (problem: ProblemInput<string>, source?: Source): void => {
    const fresh = { ...inputOf(problem), source, ...(problem.overlap !== undefined && { overlap: problem.overlap }) };
    update(source && !opened ? reread(draft, fresh) : fresh);
    setOpened(undefined);
  };
  const { large } = draft;
  return (
    <Card
      title="Problem"
      actions={
        <div class="starts">
          <button type="button" class="quiet" onClick={() => start({ ...paper, overlap: "min-shifted" })}>
            The paper's example
          </button>
          <button type="button" class="quiet" onClick={() => start(peers)}>
            Peer network
          </button>
          <button type="button" class="quiet" onClick={() => start(BLANK)}>
            Blank problem
          </button>
          <FileButton onFile={setOpened} />
        </div>
      }
    >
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
          onRefused={setRefused}
          onClose={() => setOpened(undefined)}
        />
      )}
      {/* Beside a refused file, the numbers of the problem before it would pass for the file's. */}
      <div hidden={isRefused}>
        {large ? (
          <Lists draft={draft} update={update} large={large} faults={faults} />
        ) : (
          <>
            <p class="note">
              Columns are senders (the variables), rows are receivers (the constraints), and cells are capacities.
            </p>
            <Grid
              draft={draft}
              update={update}
              faults={faults}
              result={result}
              onPasteTable={(text) => setOpened(new File([text], "pasted table"))}
            />
          </>
        )}
      </div>
      <div class="ruled">
        <Conditions draft={draft} update={update} awaitsFile={isRefused} />
      </div>
      <div class="foot">
        <div class="folds">
          <Settings draft={draft} update={update} />
          <RandomProblem overlap={draft.overlap} onMade={(problem) => start(problem)} />
          <SavedWork update={update} />
        </div>
        {!isRefused && <Downloads draft={draft} names={["problem.json", "problem.csv"]} />}
      </div>
    </Card>
  );
}
