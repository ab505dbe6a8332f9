export { fusedKernel } from "./fused-kernel.js";
