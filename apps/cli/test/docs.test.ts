import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";

const pages = [
  "README.md",
  "apps/cli/README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
  ...readdirSync("packages").map((name) => `packages/${name}/README.md`),
];
const blocks = (language) =>
  pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(new RegExp(`\`\`\`${language}\n([^\`]*)\`\`\``, "g"))].map((match) => [
      page,
      match[1],
    ]),
  );

// Each example runs against the built packages, and `value; // => expected` becomes an assertion.
test.each(blocks("js"))("the code in %s", (page, code) => {
  const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, "assert.deepStrictEqual($1, $2);");
  expect(checked).not.toBe(code);
  const cwd = page.startsWith("packages") ? dirname(page) : "apps/cli";
  const input = `import assert from "node:assert";\n${checked}`;
  expect(spawnSync("node", ["--input-type=module"], { cwd, input, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test.each(blocks("sh"))("the commands in %s", (_, commands) => {
  const script = commands.replace(/^overlap-minmax/gm, "node apps/cli/dist/main.js");
  const { status, stderr, stdout } = spawnSync("sh", ["-ec", script], { encoding: "utf8" });
  expect([status, stderr]).toEqual([0, ""]);
  for (const [, printed] of commands.matchAll(/# => (.*)/g)) expect(stdout).toContain(printed);
});

const hasPython = spawnSync("python3", ["--version"]).status === 0;

test.skipIf(!hasPython).each(blocks("python"))("the Python in %s", (_, code) => {
  const script = code.replace('"overlap-minmax"', '"node", "apps/cli/dist/main.js"');
  const { status, stderr, stdout } = spawnSync("python3", ["-c", script], { encoding: "utf8", timeout: 60_000 });
  expect([status, stderr, stdout.trim()]).toEqual([0, "", /# => (.*)/.exec(code)[1]]);
});
