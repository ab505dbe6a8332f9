import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { parse } from "../document/draft.js";
import type { Editing } from "../document/history.js";
import { Fault, Field, Toggle } from "../widgets/controls.js";
import { FunctionChoice } from "./function-choice.js";
import { Groups } from "./groups.js";

/** What a problem has besides its numbers: the function, the scale, and the failures to survive. */
export function Conditions({ draft, update, awaitsFile }: Editing & { awaitsFile: boolean }): JSX.Element {
  const { faults, problem } = parse(draft);
  const [wantsGroups, showGroups] = useState(false);
  const showsGroups = wantsGroups || draft.groups.some((_, k) => faults.has(`group ${k}`));
  const count = Object.keys(problem.groups ?? {}).length;
  // A file brings its own scale, failures and groups, so what was typed for them now would be lost.
  if (awaitsFile) return <FunctionChoice draft={draft} update={update} />;
  return (
    <>
      <FunctionChoice draft={draft} update={update}>
        <Field
          label="Scale"
          hint="1"
          title="Capacities and rates run from 0 to the scale. With max, it is the largest capacity."
          size={Math.max(6, draft.scale.length + 3)}
          suggestions={["max"]}
          isInvalid={faults.has("scale")}
          value={draft.scale}
          onChange={(scale) => update({ scale }, "scale")}
        />
        <div class="pair">
          <Field
            label="Failures to survive"
            hint="0"
            size={4}
            isInvalid={faults.has("failures")}
            value={draft.failures}
            onChange={(failures) => update({ failures }, "failures")}
          />
          <Toggle text="Groups" count={count} isOn={showsGroups} onChange={showGroups} />
        </div>
      </FunctionChoice>
      {["scale", "failures"].map((key) => faults.has(key) && <Fault key={key} text={faults.get(key) ?? ""} />)}
      {showsGroups && (
        // Once the user is in it, it stays, even if it was opened by a fault that is then mended.
        <div onFocusIn={() => showGroups(true)}>
          <Groups draft={draft} update={update} />
        </div>
      )}
      {count > 0 && !problem.faults && (
        <p class="warning">
          Groups change nothing until there is a failure to survive.{" "}
          <button type="button" class="small" onClick={() => update({ failures: "1" })}>
            Survive one failure
          </button>
        </p>
      )}
    </>
  );
}
