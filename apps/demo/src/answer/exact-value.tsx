import type { Optimal } from "overlap-minmax";
import { rootEquations } from "overlap-minmax/formats";
import type { JSX } from "preact";
import { ClosedForm, Maths } from "../widgets/maths.js";

/** The closed form of y*, with the equation of each root that the forms are written in. */
export function ExactValue({
  exact,
  label = "y*",
}: {
  exact: NonNullable<Optimal["exact"]>;
  label?: string;
}): JSX.Element {
  return (
    <div class="panel exact">
      <div>
        <span class="note">Exactly</span>
        <ClosedForm name={label} form={exact.objective} />
      </div>
      {exact.root &&
        rootEquations(exact).map(({ name, low, high, equation }) => (
          <div key={name}>
            <span class="note">
              <Maths text={name} /> is the one root between <Maths text={low} /> and <Maths text={high} /> of
            </span>
            <ClosedForm name={`the equation of ${name}`} form={equation} />
          </div>
        ))}
    </div>
  );
}
