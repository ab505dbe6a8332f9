import { type Draft, isBuiltIn } from "./draft.js";

/** Every state of the document, oldest first, and the place of the present one. */
export interface History {
  readonly drafts: readonly Draft[];
  readonly at: number;
  /** The cell or field in which the last step was typed. More typing there belongs to that step. */
  readonly typingIn?: string;
}

/** As a function, it is given the draft that the step began with, however many keys have been typed in it. */
export type Change = Partial<Draft> | ((before: Draft) => Partial<Draft>);

export interface Editing {
  readonly draft: Draft;
  /** Makes a step in the history. */
  update(change: Change, typingIn?: string): void;
}

export function step(history: History, change: Change, typingIn?: string): History {
  const { drafts, at } = history;
  const present = drafts[at];
  const leavesFormula = typingIn === undefined && !isBuiltIn(present.overlap);
  const kept = drafts.slice(0, typingIn !== undefined && typingIn === history.typingIn ? at : at + 1);
  const changed = typeof change === "function" ? change(kept[kept.length - 1]) : change;
  const next = { ...present, ...(leavesFormula && { formula: present.overlap }), ...changed };
  return { drafts: [...kept, next], at: kept.length, typingIn };
}

/** Undo is a move by -1, and redo by 1. */
export function travel(history: History, by: -1 | 1): History {
  return history.drafts[history.at + by] ? { drafts: history.drafts, at: history.at + by } : history;
}
