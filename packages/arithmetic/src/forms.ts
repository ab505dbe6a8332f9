/** The one root of a polynomial between two fractions. */
export interface RootForm {
  /** From the constant term up: whole numbers, or for a later root, expressions in the earlier ones. */
  readonly coefficients: string[];
  readonly low: string;
  readonly high: string;
}

/** The roots that some closed forms are written in, if they are not all rational or square roots. */
export interface Roots {
  /** t */
  readonly root?: RootForm;
  /** Any further roots, t2, t3…, each of which may use those before it. */
  readonly roots?: (RootForm & { readonly name: string })[];
}

export interface ClosedForms extends Roots {
  readonly forms: string[];
}

/** Every root with its name, each after those that it uses. */
export function namedRoots({ root, roots = [] }: Roots): NonNullable<Roots["roots"]> {
  return root ? [{ name: "t", ...root }, ...roots] : [];
}

/** A closed form that stands on its own, as the exact backend reads it: `2*t where t = root([-2, 0, 0, 1], 1, 2)`. */
export function withDefinitions(form: string, roots: Roots): string {
  if (!roots.root || !/\bt\d*\b/.test(form)) return form;
  const definitions = namedRoots(roots).map(
    ({ name, coefficients, low, high }) => `${name} = root([${coefficients.join(", ")}], ${low}, ${high})`,
  );
  return `${form} where ${definitions.join(" and ")}`;
}
