import { generate, validateProblem } from "overlap-minmax";
import { problemMatrixMarket, problemTable, readProblem, renderCsv } from "overlap-minmax/formats";
import { middle, type Section, time, timeAsync } from "./measure.js";
import { dense, label, sparse } from "./resources.js";

/** The same numbers in JSON, a list for each row. A sparse file holds two indices for each entry. */
function asJson({ A, b }: ReturnType<typeof generate>): string {
  const width = A.values.length / A.rows;
  const entry = (i: number, k: number): number[] =>
    "columnIndex" in A ? [i + 1, A.columnIndex[k] + 1, A.values[k]] : [A.values[k]];
  return JSON.stringify(
    Array.from(b, (demand, i) => [...Array.from({ length: width }, (_, k) => entry(i, i * width + k)).flat(), demand]),
  );
}

export const reading: Section = {
  name: "reading",
  title: "Reading and validating a file's bytes, against JSON.parse of the same numbers",
  async *run(full) {
    const sizes = full
      ? [dense(632), dense(2000), { ...dense(2000), digits: 2 }, sparse(4e4), sparse(4e5)]
      : [dense(632), sparse(1e4)];
    for (const size of sizes) {
      const given = generate(size);
      const problem = validateProblem(given);
      const bytes = Buffer.from(
        [...(size.family ? problemMatrixMarket(problem) : renderCsv([problemTable(problem)]))].join(""),
      );
      const json = Buffer.from(asJson(given)).toString();
      const pairs: { ms: number; ratio: number }[] = [];
      for (let run = 0; run < 5; run++) {
        const floor = time(() => JSON.parse(json));
        const { ms, value } = await timeAsync(() => readProblem(bytes, { keepDigits: false }));
        if (!value.validated.matrix.entries.values.every((entry, k) => entry === given.A.values[k]))
          throw new Error("a number was misread");
        pairs.push({ ms, ratio: ms / floor });
      }
      yield {
        file: `${size.family ? "Matrix Market" : "CSV"}, ${label(size)}${size.digits ? ", two digits" : ""}`,
        MB: bytes.length / 1e6,
        ms: middle(pairs.map(({ ms }) => ms)),
        "JSON.parse times": middle(pairs.map(({ ratio }) => ratio)),
      };
    }
  },
};
