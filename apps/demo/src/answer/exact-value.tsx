import type { Optimal } from "overlap-minmax";
import { rootEquations, simplifyForm } from "overlap-minmax/formats";
import type { JSX } from "preact";

/** The closed form of y*, with the equation of each root that the forms are written in. */
export function ExactValue({ exact }: { exact: NonNullable<Optimal["exact"]> }): JSX.Element {
  const { objective, root } = exact;
  if (!root) return <p class="form">{simplifyForm(objective)}</p>;
  return (
    <>
      <p class="form">y* = {objective}</p>
      {rootEquations(exact).map((one) => (
        <p class="form" key={one.name}>
          {one.name} is the one root between {one.low} and {one.high} of {one.equation}
        </p>
      ))}
    </>
  );
}
