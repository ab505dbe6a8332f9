// For the apps only. Nothing here is promised to stay.
export { ACCENT, MUTED, seriesStyle } from "./chart.js";
export { cut, shortNumber, siNumber, widthOf } from "./text.js";
