import ts from "typescript";
import { expect, test } from "vitest";

test("the types help, and the README's example compiles, under strict", () => {
  const [, readme] = /```js\n([^`]*)```/.exec(ts.sys.readFile("README.md"));
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
  };
  const files = ["usage", "readme"].map((name) => `packages/overlap-minmax/test/types/${name}.ts`);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path.endsWith("readme.ts") ? readme : ts.sys.readFile(path));
  const faults = ts.getPreEmitDiagnostics(ts.createProgram(files, options, host));
  expect(ts.formatDiagnostics(faults, host)).toBe("");
});
