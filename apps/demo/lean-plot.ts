// Plot looks up map projections and colour schemes by name, so a bundler has to keep them all. No chart here uses one.
import type { Plugin } from "vite";

const PROJECTION = /^geo(Albers|Azimuthal|Conic|Equ|Gnomonic|Mercator|Orthographic|Stereographic|Transverse)/;
/** Of d3's interpolators, Plot uses these few for its scales. The others are colour schemes. */
const SCHEME = /^scheme|^interpolate(?!(Number|Round|Rgb|Hsl|Hcl|Lab)$)/;

const isUnused = (name: string): boolean => PROJECTION.test(name) || SCHEME.test(name);

/** Leaves those out of Plot's import from d3, which saves 13 kB after gzip. */
export const leanPlot: Plugin = {
  name: "lean-plot",
  transform: {
    filter: { id: /@observablehq\/plot\/dist\/plot\.js$/ },
    handler: (code) =>
      code.replace(/import \{ (.*) \} from ["']d3["'];/, (_, list: string) => {
        const names = list.split(", ");
        return `import { ${names.filter((name) => !isUnused(name))} } from "d3"; let ${names.filter(isUnused)};`;
      }),
  },
};
