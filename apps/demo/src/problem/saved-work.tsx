import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { constraintCount, variableCount } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { historyIn, otherSlots, type Slot } from "../document/storage.js";
import { Fault } from "../widgets/controls.js";

function titleOf({ drafts, at, savedAt }: Slot): string {
  const { grid, overlap } = drafts[at];
  const size = grid.length > 0 ? `${constraintCount(grid)} × ${variableCount(grid)}` : "A large problem";
  return `${size}, ${overlap}${savedAt ? `, ${new Date(savedAt).toLocaleString()}` : ""}`;
}

export function SavedWork({ update }: Pick<Editing, "update">): JSX.Element {
  const [slots, setSlots] = useState<Slot[]>([]);
  const [failed, setFailed] = useState(false);
  const attempt = async (task: () => void | Promise<void>): Promise<void> => {
    try {
      await task();
      setFailed(false);
    } catch {
      setFailed(true);
    }
  };
  const open = async (slot: Slot): Promise<void> => {
    const { drafts, at } = await historyIn(slot);
    update(drafts[at]);
  };
  return (
    <details onToggle={() => attempt(() => setSlots(otherSlots()))}>
      <summary>Work from other tabs</summary>
      <div class="row">
        {slots.map((slot) => (
          <button key={slot.key} type="button" class="small" onClick={() => attempt(() => open(slot))}>
            {titleOf(slot)}
          </button>
        ))}
        {slots.length === 0 && <span class="note">This browser holds none.</span>}
      </div>
      {failed && <Fault text="The saved problem could not be read." />}
    </details>
  );
}
