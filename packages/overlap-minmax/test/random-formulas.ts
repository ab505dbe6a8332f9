// Seeded formulas that the solver can use.

/** `pick` chooses one item of a list. Each step keeps a function rising, 0 on the axes and within [0, 1]. */
export function randomFormula(pick, depth, seeds = RATIONAL) {
  if (depth === 0) return pick(seeds);
  const [f, g] = [0, 1].map(() => randomFormula(pick, depth - 1, seeds));
  return pick([
    `min(${f},${g})`,
    `max(${f},${g})`,
    `(${f}+3*(${g}))/4`,
    `(${f})*(${g})`,
    `(${f})^2`,
    `2*(${f})/(1+${f})`,
    `min(1,1.5*(${f}))`,
    `if(${f} < 0.25, 2*(${f}), (1+2*(${f}))/3)`,
  ]);
}

export const RATIONAL = ["a*x", "min(a,x)", "max(0,a+x-1)", "2*a*x/(a+x)", "min(a,x)/(2-max(a,x))", "(a+x-abs(a-x))/2"];

export const ROUNDED = [
  "cbrt(a*x)",
  "(a*x)^(2/3)",
  "(a*x)^1.5",
  "(a*x)^1.7",
  "log(1+a*x)/log(2)",
  "a*(exp(x)-1)/(e-1)",
  "log2(1+a*x)",
  "log1p(expm1(a)*x)",
  "(3^(a*x)-1)/2",
  "min(cbrt(x),cbrt(a))",
  "1-((1-a)^2+(1-x)^2-(1-a)^2*(1-x)^2)^(1/2)",
  "tanh(a*x)",
  "sin(a*x+3*pi)^2",
  "a*(1-cos(x))",
  "atan(a*x)",
  "a*asin(x/2)",
];
