import { readFileSync } from "node:fs";
import { readProblem } from "overlap-minmax/formats";
import { expect, test } from "vitest";
import {
  audit,
  downloaded,
  field,
  holds,
  onSite,
  open,
  page,
  press,
  region,
  shows,
  typeFormula,
  unfold,
  view,
} from "./site.js";

onSite("the workbench takes what the command line does", () => {
  test("a file's faults are kept, and its names are in the result", async () => {
    await open(
      "plan.json",
      JSON.stringify({ A: [[1, 1, 1]], b: [1], overlap: "min", faults: 1, variables: ["p", "q", "r"] }),
    );
    await shows("y* = 0.5");
    await holds("Failures to survive", "1");
    expect(JSON.parse(await downloaded("result.json"))).toMatchObject({ faults: 1, variables: ["p", "q", "r"] });
    expect((await readProblem(await downloaded("problem.csv"))).problem.faults).toBe(1);
    await field("Failures to survive").fill("");
    await shows("y* = 0.3333333");
  });

  test("one demand is changed by its name", async () => {
    await open("table.csv", "site,p,b\nr,1,0.25\ns,1,0.5");
    await shows("y* = 0.5");
    await unfold("How to read it");
    await field("Demands").fill("r=0.75");
    await press("Read again");
    await shows("y* = 0.75");
    await holds("s, b", "0.5");
  });
});

/** A log of rates between 32 regions, each pair on two tiers. */
const regions = Array.from({ length: 32 }, (_, k) => `zone-${k}`);
const log = [
  "src_region,tier,dst_region,sent",
  ...regions.flatMap((from) => regions.flatMap((to) => [`${from},gold,${to},2000000`, `${from},tin,${to},1000000`])),
].join("\n");

onSite("the workbench on a network", () => {
  test("a log is asked about once, and stays editable through a reload", async () => {
    await field("Overlap function").selectOption("min");
    await open("log.csv", log);
    await shows("This file needs “Edge columns”, ", region("Problem"));
    await holds("Value column", "sent");
    const needed = await page.locator('[aria-required="true"]').evaluateAll((all) => all.map((one) => one.ariaLabel));
    expect(needed).toEqual(expect.arrayContaining(["Demands", "Scale of the file", "Repeated pairs"]));
    await shows("src_region: the variable", region("Problem"));
    await field("Repeated pairs").selectOption("max");
    await field("Scale of the file").fill("max");
    await field("Demands").fill("3200000");
    await press("Read again");
    await shows("y* = 100,000");
    await shows("zone-0\t100,000\t3,200,000", region("Flows"));

    await unfold("Change demands");
    await field("Search constraints").fill("zone-31");
    await field("zone-31, b").fill("6400000");
    await shows("y* = 200,000");
    await page.reload();
    await shows("y* = 200,000");
    await unfold("Change costs, weights and bounds");
    await field("upper, zone-0").fill("none");
    await shows("upper of zone-0: expected", region("Problem"));
    await field("upper, zone-0").fill("0");
    await shows("y* = 206,451.6");

    await unfold("How to read it");
    await field("Demands").fill("270000");
    await field("Failures to survive").fill("3");
    await field("Leave out").fill("zone-5");
    await press("Read again");
    // The failures and the bound of 0 are kept, which with one zone less leaves 27 zones.
    await shows("y* = 10,000");
    await press("Undo");
    await holds("Demands", "3200000");
  });

  test("a file of demands is named, and gives way to typed ones", async () => {
    await field("Overlap function").selectOption("min");
    await open("links.csv", 'from,to,rate\n"p, q",r,900');
    await shows("from: the variable\tto: the constraint\trate: the entry\n2\tp, q\tr\t900", region("Problem"));
    await field("Demands from a file").setInputFiles({
      name: "b.csv",
      mimeType: "text/csv",
      buffer: Buffer.from("r,600"),
    });
    await field("Scale of the file").fill("max");
    await press("Read again");
    await shows("y* = 600");
    await shows("the demands in b.csv", region("Problem"));
    await unfold("How to read it");
    await field("Demands").fill("500");
    await press("Read again");
    await shows("y* = 500");
    await unfold("How to read it");
    await press("Stop using the demands in b.csv");
    await field("Demands").fill("400");
    await press("Read again");
    await shows("y* = 400");
    await press("Undo");
    await unfold("How to read it");
    await shows("the demands in b.csv", region("Problem"));
  });

  test("a comma between thousands is read, or warned of", async () => {
    await open("large.json", JSON.stringify({ A: [[9e6]], b: [1e6], scale: 1e7, overlap: "geometric-mean" }));
    await holds("g1, b", "1000000");
    await field("g1, b").fill("3,000,000");
    await shows("y* = 1,000,000");
    // Under this function the scale cancels out.
    expect(await region("Answer").innerText()).not.toContain("shapes");
    await field("g1, b").fill("9,000,000");
    await field("Scale").fill("9,000,000");
    await shows("is the most that a variable may be, and x1 has reached it");
    await field("g1, b").fill("95,000");
    await shows("95,000 was read with a decimal comma, as 95.");
  });

  test("flows, prices and the effect of a scale are shown", async () => {
    await press("Peer network");
    await field("Selection").selectOption("least-cost");
    await region("Prices table").waitFor();
    await field("Chart of flows").focus();
    await shows(" gives ", region("Who gives what to whom").locator("figcaption"));
    expect(await downloaded("flows.csv")).toMatch(/^variable,constraint,entry,flow\nfibre,studio,0.9,0.55\n/);
    await field("Overlap function").selectOption({ label: "hamacher(p)" });
    await field("p, from 0 to 1000000").fill("1");
    await shows("y* = 0.7368421");
    await field("Scale").fill("1.05");
    await shows("the scale, 1.05, shapes this answer");
  });

  test("the functions to compare outlive a reload, but not the problem", async () => {
    await view("What if");
    await field("Fourth function").fill("a*");
    await page.reload();
    await view("What if");
    await holds("Fourth function", "a*");
    await typeFormula("a*x+(");
    await press("Peer network");
    await shows("product: y* is 0.7368421", region("With another function"));
    await holds("Fourth function", "");
    await press("Blank problem");
    await shows("y* = 0\n");
  });

  test("an outdated answer cannot be downloaded", async () => {
    await shows("total flow", region("Flows"));
    await view("What if");
    await typeFormula("a*");
    await region("Answer").getByRole("alert").waitFor();
    for (const name of ["result.json", "flows.csv", "headroom.csv"])
      expect(await field(`Download ${name}`).isDisabled(), name).toBe(true);
  });

  test("what-ifs give their data, charts their legends, and solutions their orders", async () => {
    await view("What if");
    await shows("product: y* is", region("With another function"));
    const [download] = await Promise.all([page.waitForEvent("download"), press("SVG of overlap functions")]);
    expect(readFileSync(await download.path(), "utf8")).toMatch(/>min-shifted<\/text>.*>product<\/text>/);
    expect(await downloaded("headroom.csv")).toMatch(/^constraint,demand,headroom\ng1,/);
    await press("Compare solutions");
    const [first, second] = (await downloaded("solutions.csv")).split("\n").slice(1);
    expect([first, second].map((line) => /"(.*)"$/.exec(line)[1])).toEqual([
      expect.stringMatching(/x1.*x4/),
      expect.stringMatching(/x4.*x1/),
    ]);
  });

  test("a question that has not been asked is a low card, and a focus ring is whole where things scroll", async () => {
    await view("What if");
    await shows("g3\t2\t0", region("With a larger demand"));
    expect((await region("With a higher level").boundingBox()).height).toBeLessThan(160);
    await open("wide.json", JSON.stringify({ A: [new Array(40).fill(1)], b: [10] }));
    await shows("1–12 of 40");
    await page.keyboard.press("Tab");
    const reachOfRing = (control) => {
      control.focus();
      const { outlineStyle, outlineOffset, outlineWidth } = getComputedStyle(control);
      return [outlineStyle, Number.parseFloat(outlineOffset) + Number.parseFloat(outlineWidth)];
    };
    expect(await region("Answer").locator(".scroll button").last().evaluate(reachOfRing)).toEqual(["solid", 0]);
  });

  test("the guide opens as a page, and leads on to the rest of the manual", async () => {
    await page.goto(await page.getByRole("link", { name: "The guide" }).evaluate(({ href }) => href));
    await shows("The least that the largest variable can be", page.locator("main"));
    await page.setViewportSize({ width: 390, height: 800 });
    expect(await audit()).toEqual([]);
    await page.goto(await page.getByRole("link", { name: "prices" }).evaluate(({ href }) => href));
    await shows("Prices", page.locator(":target"));
  });

  test("on a phone, a long name wraps so that large numbers are whole", async () => {
    await page.setViewportSize({ width: 390, height: 800 });
    const [A, b] = [new Array(3).fill([9e10]), new Array(3).fill(8e10)];
    await open("one.json", JSON.stringify({ A, b, scale: 1e11, overlap: "min", variables: ["gcp:northamerica"] }));
    await shows("240,000,000,000", region("Flows"));
    expect(await region("Totals table").evaluate((table) => table.scrollWidth - table.clientWidth)).toBe(0);
  });
});
