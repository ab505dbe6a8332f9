import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { expect, test } from "vitest";
import { ELEMENTARY } from "../../../packages/arithmetic/src/arithmetic.js";
import { cli, MAIN, scratch } from "./run.js";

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

// Each example runs against the built packages, from a folder that has the pieces and the facade, and
// `value; // => expected` becomes an assertion.
test.each(blocks("js"))("the code in %s", (page, code) => {
  const checked = code.replace(/^(.*); \/\/ => (.*)$/gm, "assert.deepStrictEqual($1, $2);");
  expect(checked).not.toBe(code);
  const cwd = page.startsWith("packages") ? dirname(page) : "apps/bench";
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

const reports = pages.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/```sh\noverlap-minmax (.*)\n```\n\n```text\n([^`]*)```/g)].map((match) =>
    match.slice(1),
  ),
);

test.each(reports)("the report of %s is as it is shown", (line, report) => expect(cli(line).stdout).toBe(report));

test.each(blocks("csv"))("the table in %s is read in silence", (_, table) =>
  expect(cli("solve -", table)).toMatchObject({ status: 0, stderr: "" }),
);

test.each(pages)("the links of %s lead somewhere", (page) => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...readFileSync(page, "utf8").matchAll(/\]\(([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

const hasPython = spawnSync("python3", ["--version"]).status === 0;

test.skipIf(!hasPython).each(blocks("python"))("the Python in %s", (_, code) => {
  const cwd = scratch();
  mkdirSync(join(cwd, "node_modules/.bin"), { recursive: true });
  symlinkSync(resolve(MAIN), join(cwd, "node_modules/.bin/overlap-minmax"));
  const { status, stderr, stdout } = spawnSync("python3", ["-c", code], { cwd, encoding: "utf8", timeout: 60_000 });
  expect([status, stderr, stdout.trim().split("\n")]).toEqual([0, "", code.match(/(?<=# => ).*/g)]);
});

test("the manual lists every elementary function of ar", () => {
  const table = readFileSync("docs/publish-a-function.md", "utf8").split("## The operations")[1];
  expect([...ELEMENTARY, "from", "pow", "pi"].filter((name) => !table.includes(`\`${name}`))).toEqual([]);
});
