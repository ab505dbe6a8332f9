export * from "./cheapest.js";
