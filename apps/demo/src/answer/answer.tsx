import { type Infeasible, type Selection, variableName } from "overlap-minmax";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { backendOf, parse } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { Card, Choice, Status } from "../widgets/controls.js";
import { Downloads } from "../widgets/downloads.js";
import { inWords } from "../widgets/text.js";
import { NoAnswer } from "./no-answer.js";
import { Optimum } from "./optimum.js";
import { isSolved, type Outcome } from "./outcome.js";
import { Shortfalls } from "./shortfalls.js";
import type { AnswerState } from "./use-answer.js";

const SELECTIONS: readonly (readonly [Selection, string])[] = [
  ["order", "lower the variables in order"],
  ["leximax", "the fairest: most even values"],
  ["least-cost", "the cheapest: least total cost"],
];

/** What there is to say of the arithmetic that an answer was found in. */
function Arithmetic({ problem, result, draft, update }: Outcome & Pick<Editing, "update">): JSX.Element {
  const uncertain = (result.status === "optimal" ? result : result.bestEffort)?.uncertain ?? [];
  return (
    <>
      {backendOf(draft) !== draft.backend && (
        <p class="remark">
          This was solved on float64, since the search for the cheapest does not run on {draft.backend}. The other
          selections still use {draft.backend}.
        </p>
      )}
      {uncertain.length > 0 && (
        <p class="warning">
          Rounding leaves {inWords(uncertain, (j) => variableName(problem, j))} uncertain: the digits shown may be
          wrong.{" "}
          {draft.backend !== "adaptive" && draft.select !== "least-cost" && (
            <button type="button" class="small" onClick={() => update({ backend: "adaptive" })}>
              Settle with more digits
            </button>
          )}
        </p>
      )}
    </>
  );
}

export function Answer({ draft, update, answer }: Editing & { answer: AnswerState }): JSX.Element {
  const { outcome, job, isCurrent, isWithheld } = answer;
  const figures = useMemo(
    () =>
      outcome && (
        <>
          <Arithmetic {...outcome} update={update} />
          {isSolved(outcome) ? (
            <Optimum {...outcome} />
          ) : (
            <Shortfalls problem={outcome.problem} result={outcome.result as Infeasible} />
          )}
        </>
      ),
    [outcome],
  );
  return (
    <Card title="Answer">
      {!isWithheld && !isCurrent && job.busy && (
        <div class="remark">
          What follows is out of date. <Status job={job} />
        </div>
      )}
      {parse(draft)
        .doubts.slice(0, 3)
        .map((doubt) => (
          <p key={doubt} class="warning">
            {doubt}
          </p>
        ))}
      {/* A withheld answer keeps its room, so that the grid below it on a phone stays under the user's fingers. */}
      <div class="stack">
        {isWithheld && <NoAnswer draft={draft} update={update} answer={answer} />}
        <div class={isWithheld ? "withheld" : isCurrent ? undefined : "stale"} aria-busy={job.busy === true}>
          {answer.unread === undefined && figures}
        </div>
      </div>
      <div class="foot">
        <Choice label="Selection" value={draft.select} options={SELECTIONS} onChange={(select) => update({ select })} />
        {outcome && <Downloads draft={outcome.draft} names={["result.json", "result.csv", "report.tex"]} />}
      </div>
    </Card>
  );
}
