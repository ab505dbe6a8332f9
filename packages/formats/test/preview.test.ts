import { expect, test } from "vitest";
import { neededOptions, previewProblem, readProblem } from "../src/index.js";

test.each([
  ["from,to,rate\np,r,9", {}, ["variable", "constraint", "entry"], ["header", "data"]],
  [
    "7,p,r,9,4\n8,q,r,1,4",
    { edges: [2, 3, 4], ignore: ["column 5"] },
    ["set aside", "variable", "constraint", "entry", "set aside"],
    ["data", "data"],
  ],
  [
    "Rates in May,,\nsite,p,demand\nr,1,0.5\ns,0.5,0.25",
    {},
    ["constraint", "entry", "b"],
    ["set aside", "header", "data", "data"],
  ],
  [
    `${"# note\n".repeat(9)}site,p,q,b\nr,1,1,1\ns,1,1,1\ncost,1,2,\nscale,5,,`,
    { ignore: ["s"] },
    ["constraint", "entry", "entry", "b"],
    ["set aside", "header", "data", "set aside", "cost", "setting"],
  ],
  ["0.5,0.25,0.6\n1,0.75,0.9", {}, ["entry", "entry", "b"], ["data", "data"]],
  ["from,tier,to,rate,lag\np,gold,r,9,1", {}, [], [undefined, undefined]],
])("the preview of %j has the reader's roles", async (data, options, roles, rows) => {
  const preview = await previewProblem(data, options);
  expect([preview.roles, preview.rows.map(({ role }) => role)]).toEqual([roles, rows]);
});

test("a preview has the reader's cells, and there is none of JSON", async () => {
  const { rows } = await previewProblem('from,to,rate\n\n"Smith, J","Paris, FR",200');
  expect(rows[1]).toEqual({ line: 3, cells: ["Smith, J", "Paris, FR", "200"], role: "data" });
  expect(await previewProblem('{"A": [[1]], "b": [1]}')).toBeUndefined();
});

test.each([
  ["ts,sender,receiver,latency_ms,mbps\n1700000001,p,r,12,900", ["sender", "receiver", "mbps"]],
  ["ts,sender,receiver,sent,lost\n1700000001,p,r,900,1", ["sender", "receiver", "sent"]],
  ["source,target,error_rate,bytes_mb,bandwidth\np,r,0.1,5,900", ["source", "target", "bandwidth"]],
  ['"from, site","to, site",tier,rate\np,r,gold,900', ["from, site", "to, site", "rate"]],
])("the likely columns of %j can be given as they are advised", async (data, columns) => {
  expect(await neededOptions(data)).toEqual([{ option: "edges", columns }, { option: "scale" }, { option: "b" }]);
  expect((await readProblem(data, { edges: columns, scale: "max", b: 1 })).validated.scale).toBe(900);
});

test("a refusal names the other columns that could hold the values", () =>
  expect(readProblem("ts,sender,receiver,mbps\n17,p,r,900")).rejects.toThrow(
    /sender,receiver,mbps.*numbers in "ts" too/,
  ));
