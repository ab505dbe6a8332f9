// What the released commits offered to programs, and what users stored with them. The workbench's tests open its drafts.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { expect, test } from "vitest";

const folder = "apps/cli/test/released";
const surface = ["f34901d", "3d81472", "0d3597b"].flatMap((commit) =>
  Object.entries(JSON.parse(readFileSync(`${folder}/${commit}/surface.json`, "utf8"))),
);
const cli = (...words) => spawnSync("node", ["apps/cli/dist/main.js", ...words], { encoding: "utf8" }).stdout;

test.each(surface.filter(([name]) => !name.startsWith("command ")))(
  "%s still has its exports and methods",
  async (name, promised) => {
    const [, directory, entry = "index"] = /^(?:@overlap-minmax\/)?([\w-]+)(?:\/(.*))?$/.exec(name);
    const built = resolve(`packages/${directory}/dist/${entry}`);
    for (const module of [await import(`${built}.js`), createRequire(import.meta.url)(`${built}.cjs`)]) {
      const has = ([owner, method]) =>
        method ? method in (module[owner]?.prototype ?? {}) : module[owner] !== undefined;
      expect(promised.filter((path) => !has(path.split(".")))).toEqual([]);
    }
  },
);

const helps = {};

test.each(surface.filter(([name]) => name.startsWith("command ")))("%s still has its flags", (name, promised) => {
  helps[name] ??= cli(name.split(" ")[1], "--help");
  expect(helps[name].match(/(?<=^ {2}(?:-\w, )?)--[\w-]+/gm)).toEqual(expect.arrayContaining(promised));
});

// All three commits wrote these files alike.
test.each(["csv", "json", "mtx"])("a stored .%s file opens whole", (extension) => {
  const { A, b } = JSON.parse(readFileSync(`${folder}/generated.json`, "utf8"));
  const { x, slack } = JSON.parse(cli("solve", `${folder}/generated.${extension}`, "--json", "--overlap", "product"));
  const sums = A.map((row) => row.reduce((sum, a, j) => sum + a * x[j], 0));
  expect([x.length, slack]).toEqual([5, sums.map((sum, i) => expect.closeTo(sum - b[i], 12))]);
});
