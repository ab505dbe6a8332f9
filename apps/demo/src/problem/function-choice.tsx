import { functionMap } from "@overlap-minmax/charts";
import type { ComponentChildren, JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { isBuiltIn } from "../document/draft.js";
import { FUNCTIONS, familyName, listedAs, usualText } from "../document/functions.js";
import type { Editing } from "../document/history.js";
import { Choice, Fault, Field, Status, Toggle } from "../widgets/controls.js";
import { Figure } from "../widgets/figure.js";
import { useJob } from "../worker/use-job.js";

const SAMPLE_FORMULA = "min(a,x)*max(a,x)^2";
const OWN = "your formula";

function FunctionMap({ overlap }: { overlap: string }): JSX.Element {
  const job = useJob("functionMap", overlap, [overlap]);
  const chart = useMemo(() => job.value && functionMap(job.value.samples, job.value.failures), [job.value]);
  return (
    <div class="panel map">
      <div>
        <p class="note">
          The colour is what a link of capacity a delivers at the rate x. All three are shares of the scale.
        </p>
        <p class="note">Where the edge of a band is level, a sender can slow down at no loss.</p>
        {job.error ? <p class="note">There is no map until the function can be read.</p> : <Status job={job} />}
      </div>
      <div class={job.from === overlap ? undefined : "stale"}>{chart && !job.error && <Figure chart={chart} />}</div>
    </div>
  );
}

/** The overlap function, with what it means. The children are the other controls of its row. */
export function FunctionChoice({ draft, update, children }: Editing & { children: ComponentChildren }): JSX.Element {
  const { overlap, formula } = draft;
  const { value: check, error, from } = useJob("check", overlap, [overlap]);
  const [showsMap, showMap] = useState(false);
  // On its way to min(a,x), a formula is the name of a listed function for a moment. Its field must stay.
  const [typed, setTyped] = useState<string>();
  const listed = typed === overlap ? undefined : listedAs(overlap);
  const parameter = listed?.parameters[0];
  const failures =
    from === overlap && check?.failures.map(({ axiom, message }) => `${axiom} fails, ${message}.`).join(" ");
  const choose = (chosen: string): void => {
    const own = isBuiltIn(overlap) ? formula || SAMPLE_FORMULA : overlap;
    setTyped(undefined);
    update({ overlap: chosen === OWN ? own : chosen });
  };
  const type = (text: string): void => {
    setTyped(text);
    update({ overlap: text }, "overlap");
  };
  const meaning = listedAs(overlap)?.formula;
  return (
    <>
      <div class="row">
        <Choice
          label="Overlap function"
          value={listed ? usualText(listed) : OWN}
          options={[
            ...FUNCTIONS.map(
              (one) => [usualText(one), one.parameters.length > 0 ? `${familyName(one)}(p)` : one.name] as const,
            ),
            [OWN, OWN],
          ]}
          onChange={choose}
        />
        {listed && parameter && (
          <Field
            label={`p, from ${parameter.range}`}
            value={listed.p ?? String(parameter.default)}
            onChange={(p) => update({ overlap: `${familyName(listed)}(${p})` }, "parameter")}
          />
        )}
        {!listed && <Field label="Name or formula in a and x" size={26} value={overlap} onChange={type} />}
        {children}
      </div>
      <div class="meaning">
        {error || failures ? (
          <Fault text={error ?? `Axiom check: ${failures}`} />
        ) : (
          <p class="note">
            {meaning ? (
              <>
                A link delivers <code>O(a, x) = {meaning}</code>
              </>
            ) : (
              "The axioms of an overlap function hold on a grid: evidence, not proof."
            )}
          </p>
        )}
        <Toggle text="Map of the function" isOn={showsMap} onChange={showMap} />
      </div>
      {showsMap && <FunctionMap overlap={overlap} />}
    </>
  );
}
