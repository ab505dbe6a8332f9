import { BACKENDS } from "overlap-minmax";
import type { JSX } from "preact";
import { isBuiltIn, parse } from "../document/draft.js";
import { FUNCTIONS, familyName, listedAs, usualText } from "../document/functions.js";
import type { Editing } from "../document/history.js";
import { Choice, Fault, Field } from "../widgets/controls.js";
import { useJob } from "../worker/use-job.js";

const SAMPLE_FORMULA = "min(a,x)*max(a,x)^2";

export function FunctionChoice({ draft, update }: Editing): JSX.Element {
  const { overlap, formula } = draft;
  const { value: check, error, from } = useJob("check", overlap, [overlap]);
  const own = isBuiltIn(overlap) ? formula || SAMPLE_FORMULA : overlap;
  const failures =
    from === overlap && check?.failures.map(({ axiom, message }) => `${axiom} fails, ${message}.`).join(" ");
  const listed = listedAs(overlap);
  const [meaning, parameter] = [listed?.formula, listed?.parameters[0]];
  return (
    <>
      <div class="row">
        <Choice
          label="Overlap function"
          value={listed ? usualText(listed) : overlap}
          options={[
            ...FUNCTIONS.map(
              (one) => [usualText(one), one.parameters.length > 0 ? `${familyName(one)}(p)` : one.name] as const,
            ),
            [own, "your formula"],
          ]}
          onChange={(chosen) => update({ overlap: chosen })}
        />
        {listed && parameter && (
          <Field
            label={`p, from ${parameter.range}`}
            value={listed.p ?? String(parameter.default)}
            onChange={(p) => update({ overlap: `${familyName(listed)}(${p})` }, "parameter")}
          />
        )}
        <Field
          label="Name or formula in a and x"
          size={26}
          value={overlap}
          onChange={(typed) => update({ overlap: typed }, "overlap")}
        />
        <Field
          label="Scale"
          hint="1"
          size={Math.max(12, draft.scale.length + 3)}
          suggestions={["max"]}
          isInvalid={parse(draft).faults.has("scale")}
          value={draft.scale}
          onChange={(scale) => update({ scale }, "scale")}
        />
        <Field
          label="Failures to survive"
          hint="0"
          size={4}
          isInvalid={parse(draft).faults.has("failures")}
          value={draft.failures}
          onChange={(failures) => update({ failures }, "failures")}
        />
      </div>
      {error || failures ? (
        <Fault text={error ?? `Axiom check: ${failures}`} />
      ) : (
        <p class="note">
          {meaning ? `O(a, x) = ${meaning}.` : "The axioms of an overlap function hold on a grid: evidence, not proof."}{" "}
          Cells and variables run from 0 to the scale.
        </p>
      )}
    </>
  );
}

export function Settings({ draft, update }: Editing): JSX.Element {
  return (
    <details>
      <summary>Backend, precision and order</summary>
      <div class="row">
        <Choice
          label="Backend"
          value={draft.backend}
          options={BACKENDS.map((name) => [name, name])}
          onChange={(backend) => update({ backend })}
        />
        <Field
          label="Digits"
          size={4}
          disabled={draft.backend !== "decimal" && draft.backend !== "exact"}
          value={draft.precision}
          onChange={(precision) => update({ precision }, "precision")}
        />
        <Field
          label="Lower these first"
          hint="names, with commas"
          size={20}
          disabled={draft.select !== "order"}
          value={draft.order}
          onChange={(order) => update({ order }, "order")}
        />
      </div>
      <p class="note">
        The backend is the arithmetic: float64 is fast, adaptive adds digits where rounding leaves doubt, decimal keeps
        as many as you ask for, and exact gives closed forms.
      </p>
    </details>
  );
}
