export * from "./simd-kernel.js";
