import { strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import { eventually, field, focused, holds, onSite, open, page, press, region, shows, unfold } from "./site.js";

const form = () => field("Reading the file");
const shownFields = () =>
  form()
    .locator("input[type=text]:visible, select:visible")
    .evaluateAll((all) => all.map((one) => one.ariaLabel));

onSite("opening a file", () => {
  test("asks only for what it needs, has a button for each remedy, and closes when it is read", async () => {
    await field("Overlap function").selectOption("min");
    await open("links.csv", "from,to,rate\np,r,40\np,r,50\nq,r,100");
    await shows("This file needs", form());
    await eventually(shownFields).toEqual(["Repeated pairs", "Demands", "Scale of the file"]);
    // The file will replace these, so nothing can be typed there to be lost.
    for (const name of ["Scale", "Failures to survive"]) expect(await field(name).count(), name).toBe(0);
    await field("Demands").fill("120");
    await press("Take the largest entry as the scale");
    await press("Take the largest of a pair's values");
    await shows("y* = 70");
    expect(await shownFields()).toEqual([]);
    await unfold("How to read it");
    await holds("Repeated pairs", "max");
    expect(await shownFields()).toEqual(expect.arrayContaining(["Encoding", "Header", "Leave out"]));
    expect(await shownFields()).not.toContain("Sheet");
  });

  test("advice is in the page's own words", async () => {
    await open("log.csv", "src,tier,dst,sent,received\np,gold,r,40,39\nq,tin,r,50,48\np,tin,s,20,19");
    await form().getByRole("alert").waitFor();
    await form().getByRole("button", { name: "Read links from “src” to “dst”" }).first().waitFor();
    expect(await form().innerText()).not.toMatch(/\bgive “|set to|--\w/);
  });

  test("a workbook is asked for its sheet, and has no encoding", async () => {
    const sheet = (b) =>
      `<worksheet><sheetData><row r="1"><c r="A1"><v>1</v></c><c r="B1"><v>${b}</v></c></row></sheetData></worksheet>`;
    const names = ["winter", "summer"];
    const files = {
      "xl/workbook.xml": `<workbook xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships"><sheets>${names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="${name}"/>`).join("")}</sheets></workbook>`,
      "xl/_rels/workbook.xml.rels": `<Relationships>${names.map((name) => `<Relationship Id="${name}" Type="relationships/worksheet" Target="worksheets/${name}.xml"/>`).join("")}</Relationships>`,
      "xl/worksheets/winter.xml": sheet(0.25),
      "xl/worksheets/summer.xml": sheet(0.5),
    };
    await open(
      "seasons.xlsx",
      zipSync(Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]))),
    );
    await press("Read the sheet “summer”");
    await holds("g1, b", "0.5");
    await unfold("How to read it");
    await holds("Sheet", "summer");
    expect(await shownFields()).not.toContain("Encoding");
  });

  test("a guess is settled with one press", async () => {
    await open("table.csv", "0.5,0.25,0.6\n#1,0.75,1.5");
    await shows("Read table.csv", form());
    expect(await shownFields()).toEqual([]);
    await shows("In the file, at line 2", form());
    await press("Read such lines as rows");
    await holds("g2, b", "1.5");
  });

  test("text that is not UTF-8 is warned of, and is read in the encoding that is named", async () => {
    const moscow = Buffer.from([0xcc, 0xee, 0xf1, 0xea, 0xe2, 0xe0]);
    await open("cities.csv", Buffer.concat([moscow, Buffer.from(",q,b\n0.25,1,0.95")]));
    await press("Go to “Encoding”");
    expect(await focused()).toBe("Encoding");
    await page.keyboard.type("windows-1251\n");
    await holds("Name of variable 1", "Москва");
    expect(await region("Problem").locator(".warning").count()).toBe(0);
  });

  test("a guess that an earlier release stored still leads to its control", async () => {
    await open("table.csv", "0.5,0.25,0.6\n#1,0.75,1.5");
    await shows("Read table.csv", form());
    await page.evaluate(() => {
      const name = "overlap-minmax own history";
      const isNew = (key) => ["finding", "remedies", "place", "encoding", "groups"].includes(key);
      const older = JSON.parse(sessionStorage.getItem(name), (key, value) => (isNew(key) ? undefined : value));
      sessionStorage.setItem(name, JSON.stringify(older));
    });
    await page.reload();
    await press("Go to “Wide comments”");
    expect(await focused()).toBe("Wide comments");
    await field("Wide comments").selectOption("keep");
    await press("Read again");
    await holds("g2, b", "1.5");
  });
});
