// Runs one job in a process of its own, whose peak memory is then the job's. Prints a JSON row.
import { readFileSync } from "node:fs";
import { type Generated, generate, solve } from "overlap-minmax";
import { readProblem } from "overlap-minmax/formats";
import { check } from "./measure.js";

const [job, argument] = process.argv.slice(2);
const peak = (): number => process.resourceUsage().maxRSS / 1000;
const given = job === "solve" ? generate(JSON.parse(argument)) : undefined;
const [before, start] = [peak(), performance.now()];
const read = given ? undefined : await readProblem(readFileSync(argument), { keepDigits: false });
const problem = (read?.problem ?? given) as Generated;
const result = solve(read?.validated ?? problem);
const row = { ms: performance.now() - start, "peak MB": peak(), "added MB": peak() - before };
check(problem, result);
console.log(JSON.stringify(row));
