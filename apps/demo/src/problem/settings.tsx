import { BACKENDS } from "overlap-minmax";
import type { JSX } from "preact";
import type { Editing } from "../document/history.js";
import { Choice, Field, Fold } from "../widgets/controls.js";

export function Settings({ draft, update }: Editing): JSX.Element {
  return (
    <Fold title="Backend, precision and order">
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
    </Fold>
  );
}
