// What the command line and the workbench are built with. A program that only solves needs none of it.
export { describe as describeValue, messageOf, suggest } from "@overlap-minmax/arithmetic";
export { constraintName, VARIABLE_LISTS, variableName } from "@overlap-minmax/problem";
export { findOverlap, pluginOf, resolveOverlap, vetOverlap } from "./catalogue.js";
export { SELECTIONS } from "./select.js";
