export { type Cheapest, type CheapestOptions, cheapest } from "./cheapest.js";
export { cheapestByLevel } from "./curve.js";
