export { type BackendTime, backendsChart } from "./backends.js";
export type { Chart, Key, Ramp, Reading } from "./chart.js";
export { type Compared, solutionsChart } from "./comparison.js";
export { balanceChart, costChart, demandChart, tradeOffChart } from "./curves.js";
export { type DrawOptions, drawChart } from "./draw.js";
export { type Failure, functionMap } from "./function-map.js";
export { functionsChart, type Samples, sampleFunction } from "./functions.js";
export { type Picture, pictureSvg } from "./picture.js";
export { headroomChart, rangesChart, shortfallChart, solutionChart } from "./solution.js";
