// For sibling packages only. Nothing here is promised to stay.
export { estimateErrors } from "./estimate/estimate.js";
export { fairest } from "./leximax.js";
export { emptyStops, type Stops } from "./stops.js";
export { sweepLedger } from "./sweep.js";
