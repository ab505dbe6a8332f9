import type { Result } from "overlap-minmax";
import { useMemo, useRef } from "preact/hooks";
import { type Draft, parse } from "../document/draft.js";
import { type Job, useJob } from "../worker/use-job.js";
import type { Outcome } from "./outcome.js";

/** A file that has been opened, and is still being read or has been refused. */
export interface Unread {
  readonly name: string;
  readonly isRefused: boolean;
}

export interface AnswerState {
  readonly job: Job<Result>;
  /** The last answer that there was. It stays with the draft that it answers, whatever has been typed since. */
  readonly outcome?: Outcome;
  /** Whether that is the answer to what the page shows. */
  readonly isCurrent: boolean;
  /** Whether it is kept out of sight. While its successor is merely on the way, it is dimmed instead. */
  readonly isWithheld: boolean;
  readonly unread?: Unread;
  /** The result to mark in the grid. */
  readonly marks?: Result;
}

const shapeOf = (draft?: Draft): string => `${draft?.grid.length}×${draft?.grid[0]?.length}`;

/** Solves each draft, and says how far the last answer can be trusted. */
export function useAnswer(draft: Draft, unread: Unread | undefined): AnswerState {
  const hasFaults = parse(draft).faults.size > 0;
  const job = useJob("solve", hasFaults ? undefined : draft, [draft]);
  const outcome = useMemo<Outcome | undefined>(
    () => job.value && job.from && { draft: job.from, problem: parse(job.from).problem, result: job.value },
    [job.value],
  );
  const isCurrent = outcome?.draft === draft && unread === undefined;
  // An answer that has been withheld stays so, or it would flash up at each key that is typed to mend the problem.
  const withheld = useRef<Outcome | undefined>(undefined);
  if (isCurrent) withheld.current = undefined;
  else if (hasFaults || job.error !== undefined || unread !== undefined) withheld.current = outcome;
  const isWithheld = withheld.current === outcome;
  // The grid's marks stay through an ordinary edit, or its rows would jump at each key.
  const marks = !isWithheld && shapeOf(outcome?.draft) === shapeOf(draft) ? outcome?.result : undefined;
  return { job, outcome, isCurrent, isWithheld, unread, marks };
}
