import * as Plot from "@observablehq/plot";
import { BACKENDS, catalogue, float64, resolveOverlap } from "overlap-minmax";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Editing } from "./input.js";
import { useJob } from "./use-job.js";
import { ACCENT, Card, Choice, Field, Figure } from "./widgets.js";

export function Choices({ draft, update }: Editing): JSX.Element {
  const { value: check, error } = useJob("check", draft.overlap, [draft.overlap]);
  const named = catalogue.some(({ name }) => name === draft.overlap);
  const functions = [
    ...catalogue.map(({ name }) => [name, name] as const),
    [named ? "min(a,x)*max(a,x)^2" : draft.overlap, "a formula"] as const,
  ];
  const failures = check?.failures.map(({ axiom, message }) => `${axiom} fails, ${message}.`).join(" ");
  return (
    <Card title="Choices" wide>
      <p class="row">
        <Choice
          label="Overlap function"
          value={draft.overlap}
          options={functions}
          onChange={(overlap) => update({ overlap })}
        />
        <Field
          label="Name or formula in a and x"
          size={24}
          value={draft.overlap}
          onChange={(overlap) => update({ overlap })}
        />
        <Choice
          label="Backend"
          value={draft.backend}
          options={BACKENDS.map((name) => [name, name])}
          onChange={(backend) => update({ backend })}
        />
        <Field
          label="Digits"
          size={4}
          disabled={draft.backend.startsWith("float64")}
          value={draft.precision}
          onChange={(precision) => update({ precision })}
        />
        <Choice
          label="Selection"
          value={draft.select}
          options={[
            ["order", "by order"],
            ["leximax", "fairest"],
            ["least-cost", "cheapest"],
          ]}
          onChange={(select) => update({ select })}
        />
        <Field
          label="Lower these first"
          hint="x4, x1"
          disabled={draft.select !== "order"}
          value={draft.order}
          onChange={(order) => update({ order })}
        />
      </p>
      <p class={error || failures ? "fault" : "note"} role="status">
        Axiom check:{" "}
        {error ?? (failures || (check ? "O1 to O5 pass on a grid. That is evidence, not proof." : "running"))}
      </p>
    </Card>
  );
}

export function OverlapPicture({ overlap }: { overlap: string }): JSX.Element {
  const [a, setA] = useState(0.3);
  const { evaluate } = resolveOverlap(overlap);
  const points = Array.from({ length: 201 }, (_, k) => ({ x: k / 200, y: evaluate(a, k / 200, float64) }));
  const flat = points.filter(({ y }, k) => [k - 1, k + 1].some((other) => Math.abs(y - points[other]?.y) < 1e-13));
  const marks = [
    Plot.line(points, { x: "x", y: "y", stroke: ACCENT, strokeWidth: 2 }),
    Plot.line(flat, { x: "x", y: "y", stroke: ACCENT, strokeWidth: 6 }),
    Plot.text(flat.slice(flat.length >> 1).slice(0, 1), { x: "x", y: "y", text: () => "plateau", dy: -14 }),
  ];
  return (
    <Card title="The overlap function">
      <label>
        a = {a}
        <input
          type="range"
          min={0}
          max={1}
          step={0.01}
          value={a}
          onInput={(event) => setA(Number(event.currentTarget.value))}
        />
      </label>
      <Figure name="overlap function" options={{ y: { domain: [0, 1], label: "O(a, x)" }, marks }} />
      <p class="note">On a plateau a variable can drop at no loss to the row.</p>
    </Card>
  );
}
