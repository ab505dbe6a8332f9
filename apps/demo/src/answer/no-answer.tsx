import type { JSX } from "preact";
import { backendOf, parse } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { focusOn, Status } from "../widgets/controls.js";
import type { AnswerState } from "./use-answer.js";

/** The controls of the solver's options, which lie in a closed panel. */
const SETTINGS: Readonly<Record<string, string>> = { order: "Lower these first", precision: "Digits" };

/** Why there is no answer to the problem as it stands, and the ways on from there. */
export function NoAnswer({ draft, update, answer }: Editing & { answer: AnswerState }): JSX.Element {
  const { job, outcome, unread } = answer;
  const { faults } = parse(draft);
  const way = (text: string, onClick: () => void): JSX.Element => (
    <button type="button" onClick={onClick}>
      {text}
    </button>
  );
  if (unread && !unread.isRefused)
    return (
      <div class="blank">
        <p class="headline">Reading {unread.name}…</p>
      </div>
    );
  if (unread)
    return (
      <div class="blank">
        <p class="headline">No answer yet</p>
        <p>{unread.name} has not been read.</p>
        {way("See what the file needs", () => focusOn('[aria-label="Reading the file"]'))}
      </div>
    );
  const isStuck = faults.size > 0 || job.error !== undefined;
  const setting = SETTINGS[job.details?.option ?? ""];
  // A solve that was cancelled, or that ran out of memory, has no details. It too may do better on float64.
  const mayBeBackend = job.error !== undefined && (job.details?.isOfBackend ?? true);
  return (
    <div class="blank">
      <p class="headline">{isStuck ? "No answer yet" : "Solving…"}</p>
      {faults.size > 0 ? <p>Mend what is marked in the problem.</p> : <Status job={job} />}
      <div class="row">
        {faults.size > 0 && way("Go to the mark", () => focusOn('[aria-invalid="true"]'))}
        {setting && way(`Go to “${setting}”`, () => focusOn(`[aria-label="${setting}"]`))}
        {mayBeBackend &&
          backendOf(draft) !== "float64" &&
          way("Solve on float64", () => update({ backend: "float64" }))}
        {isStuck && outcome && way("Go back to the last answer", () => update(outcome.draft))}
      </div>
    </div>
  );
}
