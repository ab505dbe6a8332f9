import { functionMap } from "@overlap-minmax/charts";
import type { ComponentChildren, JSX, TargetedEvent } from "preact";
import { useMemo, useState } from "preact/hooks";
import { isBuiltIn } from "../document/draft.js";
import { FUNCTIONS, familyName, formulaOf, listedAs, usualText } from "../document/functions.js";
import type { Editing } from "../document/history.js";
import { Choice, Fault, Field, Status, Toggle } from "../widgets/controls.js";
import { Dated } from "../widgets/dated.js";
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
      <Dated job={job}>{chart && <Figure chart={chart} />}</Dated>
    </div>
  );
}

/** The formula of the function in use. To type in it is to make the function one's own. */
function Formula({ draft: { overlap }, update }: Editing): JSX.Element {
  // On its way to min(a,x), a formula is the name of a listed function for a moment, and must stay as it was typed.
  const [typed, setTyped] = useState<string>();
  const text = typed === overlap ? overlap : formulaOf(overlap);
  const type = ({ currentTarget }: TargetedEvent<HTMLTextAreaElement>): void => {
    const line = currentTarget.value.replace(/\n/g, " ");
    setTyped(line);
    update({ overlap: line }, "overlap");
  };
  return (
    <div class="delivers note">
      <span>
        A link delivers <code>O(a, x) =</code>
      </span>
      <div class="cell formula" data-text={text}>
        <textarea
          rows={1}
          cols={1}
          spellcheck={false}
          autocapitalize="off"
          aria-label="Name or formula in a and x"
          value={text}
          onInput={type}
          onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}
          onBlur={() => setTyped(undefined)}
        />
      </div>
    </div>
  );
}

/** The overlap function, with what it means. The children are the other controls of its row. */
export function FunctionChoice({ draft, update, children }: Editing & { children?: ComponentChildren }): JSX.Element {
  const { overlap, formula } = draft;
  const { value: check, error, from } = useJob("check", overlap, [overlap]);
  const [showsMap, showMap] = useState(false);
  const listed = listedAs(overlap);
  const parameter = listed?.parameters[0];
  const failures =
    from === overlap && check?.failures.map(({ axiom, message }) => `${axiom} fails, ${message}.`).join(" ");
  const choose = (chosen: string): void => {
    const own = isBuiltIn(overlap) ? formula || SAMPLE_FORMULA : overlap;
    update({ overlap: chosen === OWN ? own : chosen });
  };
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
            title={parameter.note}
            value={listed.p ?? String(parameter.default)}
            onChange={(p) => update({ overlap: `${familyName(listed)}(${p})` }, "parameter")}
          />
        )}
        {children}
      </div>
      <div class="meaning">
        <Formula draft={draft} update={update} />
        <Toggle text="Map of the function" isOn={showsMap} onChange={showMap} />
      </div>
      {error || failures ? (
        <Fault text={error ?? `Axiom check: ${failures}`} />
      ) : (
        !listed && <p class="note">The axioms of an overlap function hold on a grid: evidence, not proof.</p>
      )}
      {showsMap && <FunctionMap overlap={overlap} />}
    </>
  );
}
