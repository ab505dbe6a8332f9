import { type JSX, render } from "preact";
import { useMemo } from "preact/hooks";
import { Answer } from "./answer/answer.js";
import { Flows } from "./answer/flows.js";
import { isSolved, type Outcome } from "./answer/outcome.js";
import { Why } from "./answer/why.js";
import { type Draft, parse, variableCount } from "./document/draft.js";
import { restore } from "./document/storage.js";
import { useDocument } from "./document/use-document.js";
import { CopyLink } from "./problem/copy-link.js";
import { ProblemCard } from "./problem/problem.js";
import { WhatIf } from "./what-if/what-if.js";
import { Fault } from "./widgets/controls.js";
import { Outdated } from "./widgets/downloads.js";
import { short } from "./widgets/text.js";
import { useJob } from "./worker/use-job.js";
import "./style.css";

/** With more variables, the grid takes the page's whole width. */
const MOST_BESIDE_ANSWER = 8;

const shapeOf = (draft?: Draft): string => `${draft?.grid.length}×${draft?.grid[0]?.length}`;

function goToAnswer(): void {
  const answer = document.querySelector<HTMLElement>('[aria-label="Answer"]');
  answer?.scrollIntoView();
  answer?.focus({ preventScroll: true });
}

function App(opening: Awaited<ReturnType<typeof restore>>): JSX.Element {
  const { draft, update, undo, redo, notice } = useDocument(opening);
  const { faults } = parse(draft);
  const job = useJob("solve", faults.size === 0 ? draft : undefined, [draft]);
  // An answer stays with the draft that it answers, whatever has been typed since.
  const outcome = useMemo<Outcome | undefined>(
    () => job.value && job.from && { draft: job.from, problem: parse(job.from).problem, result: job.value },
    [job.value],
  );
  const isStale = outcome?.draft !== draft;
  // The grid's marks stay through an ordinary edit, or its rows would jump at each key.
  const keepsMarks = faults.size === 0 && !job.error && shapeOf(outcome?.draft) === shapeOf(draft);
  const isWide = !draft.large && variableCount(draft.grid) > MOST_BESIDE_ANSWER;
  // Charts are costly to draw, so they wait for a new answer, and are not drawn again at each key.
  const details = useMemo(
    () =>
      outcome && (
        <>
          {isSolved(outcome) && <Flows {...outcome} />}
          {isSolved(outcome) && !outcome.draft.large && <Why {...outcome} />}
          <WhatIf outcome={outcome} compared={draft.compared} update={update} />
        </>
      ),
    [outcome, draft.compared],
  );
  return (
    <>
      <header>
        <h1>overlap-minmax</h1>
        <div class="row">
          <button type="button" disabled={!undo} onClick={undo}>
            Undo
          </button>
          <button type="button" disabled={!redo} onClick={redo}>
            Redo
          </button>
          <CopyLink draft={draft} />
        </div>
      </header>
      <main>
        {notice && <Fault text={notice} />}
        <button type="button" class="jump" onClick={goToAnswer}>
          {outcome &&
            !isStale &&
            (isSolved(outcome) ? `y* is ${short(outcome.result.objective)}. ` : "It is infeasible. ")}
          Go to the answer
        </button>
        <div class={isWide ? "top" : "top beside"}>
          <ProblemCard
            draft={draft}
            update={update}
            faults={faults}
            result={keepsMarks ? outcome?.result : undefined}
          />
          <Outdated.Provider value={isStale}>
            <Answer draft={draft} outcome={outcome} hasFaults={faults.size > 0} job={job} update={update} />
          </Outdated.Provider>
        </div>
        {outcome && (
          <div class={isStale ? "stale" : undefined}>
            <Outdated.Provider value={isStale}>{details}</Outdated.Provider>
          </div>
        )}
      </main>
    </>
  );
}

render(<App {...(await restore())} />, document.getElementById("app") ?? document.body);
