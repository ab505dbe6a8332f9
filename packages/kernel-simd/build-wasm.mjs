// Compiles assembly/loops.ts once for each overlap function, and embeds the modules in src/generated/modules.ts.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const KINDS = ["MIN_SHIFTED", "MIN", "PRODUCT"];
const source = readFileSync(new URL("assembly/loops.ts", import.meta.url), "utf8");
const options = {
  optimizeLevel: 3,
  runtime: "stub",
  enable: ["simd"],
  noAssert: true,
  initialMemory: 2,
  maximumMemory: 2,
};

const lines = [];
for (const [kind, name] of KINDS.entries()) {
  const { error, stderr, binary } = await asc.compileString(
    source.replace("declare const KIND: i32;", `const KIND = ${kind};`),
    options,
  );
  if (error) throw new Error(`assembly/loops.ts did not compile:\n${stderr}`);
  lines.push(`export const ${name}: string = "${Buffer.from(binary).toString("base64")}";\n`);
}
mkdirSync(new URL("src/generated/", import.meta.url), { recursive: true });
writeFileSync(new URL("src/generated/modules.ts", import.meta.url), lines.join(""));
