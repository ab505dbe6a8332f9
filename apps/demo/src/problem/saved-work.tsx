import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { constraintCount, variableCount } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { draftIn, otherSlots, type Slot } from "../document/storage.js";
import { Fault } from "../widgets/controls.js";

function titleOf({ drafts, at, savedAt }: Slot): string {
  const { grid, overlap } = drafts[at];
  const size = grid.length > 0 ? `${constraintCount(grid)} × ${variableCount(grid)}` : "A large problem";
  return `${size}, ${overlap}${savedAt ? `, ${new Date(savedAt).toLocaleString()}` : ""}`;
}

export function SavedWork({ update }: Pick<Editing, "update">): JSX.Element {
  const [slots, setSlots] = useState<Slot[]>([]);
  const [fault, setFault] = useState("");
  const attempt = async (task: () => void | Promise<void>): Promise<void> => {
    try {
      setFault("");
      await task();
    } catch {
      setFault("The saved problem could not be read.");
    }
  };
  const open = async ({ drafts, at }: Slot): Promise<void> => {
    const draft = await draftIn(drafts[at]);
    if (draft) update(draft);
    else setFault("That large problem is missing from the browser's storage. Open its file again.");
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
      {fault && <Fault text={fault} />}
    </details>
  );
}
