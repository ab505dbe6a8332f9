import { expect, test } from "vitest";
import released from "./released/0d3597b.json";
import {
  clipboard,
  context,
  downloaded,
  eventually,
  field,
  focused,
  holds,
  onPhone,
  onSite,
  open,
  PAPER,
  page,
  press,
  region,
  shows,
  stall,
  typeFormula,
  unfold,
  url,
  useBackend,
  view,
} from "./site.js";

/** What is in the answer and reaches past its card, or has to be scrolled sideways. */
const clipped = () =>
  region("Answer").evaluate((card) =>
    [...card.querySelectorAll(".scroll, .maths, math, .form button")]
      .filter((one) => one.checkVisibility())
      .filter(
        (one) =>
          one.getBoundingClientRect().right > card.getBoundingClientRect().right ||
          (one.matches(".scroll") && one.scrollWidth > one.clientWidth),
      )
      .map((one) => one.textContent),
  );

async function fitsBothWidths() {
  await page.setViewportSize({ width: 1440, height: 900 });
  await eventually(clipped).toEqual([]);
  await onPhone();
  await eventually(clipped).toEqual([]);
}

onSite("exact answers", () => {
  test("are set as mathematics, are whole, and can be copied as text", async () => {
    await useBackend("exact");
    await shows("Closed forms");
    expect(await page.locator(".exact mfrac msqrt").textContent()).toBe("28030341");
    expect(await page.locator(".exact").ariaSnapshot()).toContain("(9721 - sqrt(28030341))/6875");
    const third = region("Closed forms table").locator("tr", { hasText: "x3" });
    expect(await third.locator("mfrac > mn").allTextContents()).toEqual(["8", "25"]);
    await unfold("As a table");
    await fitsBothWidths();
    await press("Copy x3 as text");
    await eventually(clipboard).toBe("8/25");
    await press("Copy y* as text");
    await eventually(clipboard).toBe("(9721 - sqrt(28030341))/6875");
  });

  test("of degree 3 come with their polynomial", async () => {
    await open("cubic.json", JSON.stringify({ A: [[0.2, 0.5, 0.9]], b: [1], overlap: "hamacher" }));
    await useBackend("exact");
    await shows("is the one root between");
    expect(await page.locator(".exact msup").allTextContents()).toEqual(["t3", "t2"]);
    await press("Copy the equation of t as text");
    await eventually(clipboard).toBe("37*t^3 + 51*t^2 - 19*t - 9 = 0");
  });

  test("wrap when they are long", async () => {
    await useBackend("exact");
    await field("g3, b").fill("2.00000000000000000000000000012345");
    await page.locator(".exact .fraction .radicand").waitFor();
    await fitsBothWidths();
  });
});

onSite("no dead ends", () => {
  test("the cheapest is solved on float64 whatever the backend, and says so", async () => {
    await useBackend("exact");
    await field("Selection").selectOption("least-cost");
    await shows("Cost 2.89234");
    await shows("solved on float64");
    expect(JSON.parse(await downloaded("result.json")).backend).toBe("float64");
    await field("Selection").selectOption("order");
    await shows("Closed forms");
  });

  test("an error whose cause is in a closed panel has its remedy beside it", async () => {
    await useBackend("exact");
    await unfold("Backend, precision and order");
    await field("Overlap function").selectOption("sine");
    await press("Solve on float64");
    await holds("Backend", "float64");
    await unfold("Backend, precision and order");
    await field("Lower these first").fill("nobody");
    await unfold("Backend, precision and order");
    await press("Go to “Lower these first”");
    expect(await focused()).toBe("Lower these first");
  });

  test("a number in its own units leads to a scale", async () => {
    await field("g1, x1").fill("900");
    await shows("g1, x1: expected a number from 0 to 1", region("Problem"));
    expect(await region("Problem").innerText()).not.toContain("--");
    await press("Take the largest entry as the scale");
    await holds("Scale", "max");
    await shows("the scale, 900, shapes this answer");
  });

  test("an old answer is not shown under an error, and can be gone back to", async () => {
    await field("g3, b").fill("9");
    await shows("Infeasible");
    await typeFormula("a*");
    await region("Answer").getByRole("alert").waitFor();
    expect(await page.locator("main").innerText()).not.toMatch(/infeasible/i);
    await press("Go back to the last answer");
    await shows("Infeasible");
  });

  test("nor beside a refused file, until that is closed", async () => {
    await shows("total flow", region("Flows"));
    await open("bad.csv", "p,q,b\n0.25,,0.95");
    await region("Problem").getByRole("alert").waitFor();
    await shows("bad.csv has not been read");
    expect(await page.locator("main").innerText()).not.toMatch(/0\.6438736|total flow|critical/);
    await press("Close");
    await shows(PAPER);
  });

  test("a file that is still being read is not said to need anything", async () => {
    await stall("read");
    await open("table.csv", "p,q,b\n0.25,1,0.95");
    await shows("Reading table.csv…");
    expect(await region("Answer").innerText()).not.toMatch(/needs|0\.6438736/);
  });

  test("a refused file gives way to a problem that comes by another road", async () => {
    await press("Peer network");
    await open("bad.csv", "p,q,b\n0.25,,0.95");
    await shows("bad.csv has not been read");
    await press("Undo");
    await shows(PAPER);
    await open("bad.csv", "p,q,b\n0.25,,0.95");
    await shows("bad.csv has not been read");
    await page.goto(`${url}${released.hash}`);
    await shows(`y* = ${released.objective}`);
  });

  test("a what-if that is slower than the answer is dimmed meanwhile, and hidden if it is cancelled", async () => {
    const question = region("With a larger demand");
    await view("What if");
    await shows("g3\t2\t0", question);
    await stall("headroom");
    await press("Peer network");
    await shows("y* = 0.55");
    await eventually(() => question.locator(".stale").allInnerTexts()).toEqual([expect.stringContaining("g3\t2\t0")]);
    expect(await field("Download headroom.csv").isDisabled()).toBe(true);
    await press("Cancel", question);
    await shows("Cancelled", question);
    expect(await question.innerText()).not.toContain("g3");
  });

  test("an old answer is not shown when a file is refused on being read again", async () => {
    await open("table.csv", "p,q,b\n0.25,1,0.95");
    await shows("y* = 0.75");
    await unfold("How to read it");
    await field("Demands").fill("nowhere");
    await press("Read again");
    await shows("table.csv has not been read");
    await press("Close");
    await shows("y* = 0.75");
    await holds("Demands", "");
  });
});

onSite("groups", () => {
  const variables = ["aws:1", "aws:2", "gcp:1", "own, old"];
  const problem = { A: [[1, 1, 1, 1]], b: [1], overlap: "min", variables };

  test("are typed with patterns, and last through a reload, a link and a download", async () => {
    await open("clouds.json", JSON.stringify(problem));
    await shows("y* = 0.25");
    await press("Groups");
    await press("Add group");
    await field("Name of group 1").fill("aws");
    await field("Variables of group 1").fill("aws:*");
    await shows("2 senders", region("Problem"));
    await press("Survive one failure");
    await shows("y* = 0.5\n");
    await unfold("The worst losses");
    await shows("g1\taws");
    await page.reload();
    await shows("y* = 0.5\n");
    expect(JSON.parse(await downloaded("problem.json")).groups).toEqual({ aws: ["aws:1", "aws:2"] });
    await press("Download problem.csv");
    await shows("A CSV file cannot hold groups", region("Problem"));
    await press("Copy link");
    await page.getByText("Link copied").waitFor();
    const other = await (await context.browser().newContext()).newPage();
    await other.goto(await clipboard());
    await shows("y* = 0.5\n", region("Answer", other));
  });

  test("come from a file, are named in a shortfall, and are refused by name", async () => {
    await open("clouds.json", JSON.stringify({ ...problem, b: [2], faults: 1, groups: { most: [0, 1, 3] } }));
    await shows("g1\t2\t1\t1\tmost");
    await press("Groups (1)");
    await holds("Variables of group 1", 'aws:1,aws:2,"own, old"');
    await press("Add group");
    await field("Name of group 2").fill("next");
    await field("Variables of group 2").fill("*:1");
    await shows("Group next: aws:1 is in the group most already", region("Problem"));
    await field("Variables of group 2").fill("azure:*");
    await eventually(() => region("Problem").getByRole("alert").innerText()).toMatch(/^Group next: .*azure:\*/);
    await press("Remove group 2");
    await shows("Infeasible");
  });

  test("and the order follow a variable that is renamed or removed", async () => {
    await open("clouds.json", JSON.stringify({ ...problem, faults: 1, groups: { aws: [0, 1] } }));
    await press("Groups (1)");
    await unfold("Backend, precision and order");
    await field("Lower these first").fill("gcp:1, aws:1");
    // On its way, the name is empty, and then another variable's.
    await field("Name of variable 1").fill("");
    await page.keyboard.type("gcp:1, west");
    await holds("Variables of group 1", '"gcp:1, west",aws:2');
    await holds("Lower these first", 'gcp:1,"gcp:1, west"');
    await shows("y* = 0.5\n");
    await press("Remove variable");
    await holds("Variables of group 1", "aws:2");
    await holds("Lower these first", "gcp:1");
    await press("Undo");
    await press("Undo");
    await holds("Variables of group 1", "aws:1,aws:2");
  });

  test("lose a variable that is left out when the file is read again", async () => {
    await open("table.csv", "p,q,r,s,b\n1,1,1,1,0.5");
    await shows("y* = 0.125");
    for (const name of ["Groups", "Add group"]) await press(name);
    await field("Name of group 1").fill("pair");
    await field("Variables of group 1").fill("p, q");
    await unfold("How to read it");
    await field("Leave out").fill("q");
    await press("Read again");
    await holds("Variables of group 1", "p");
    await shows("y* = 0.1666667");
  });

  test("that are too many to edit still count", async () => {
    const groups = Object.fromEntries(Array.from({ length: 41 }, (_, k) => [`pair ${k}`, [2 * k, 2 * k + 1]]));
    await open(
      "pairs.json",
      JSON.stringify({ A: [new Array(82).fill(1)], b: [40], overlap: "min", faults: 1, groups }),
    );
    await shows("y* = 0.5\n");
    await press("Groups (41)");
    await shows("too large to edit here", region("Problem"));
  });
});

onSite("the picture of flows", () => {
  const chart = () => field("Chart of flows");

  test("lies as the grid does, and has a legend", async () => {
    const place = (name) => chart().getByText(name, { exact: true }).boundingBox();
    const [x1, x6, g1, g4] = [await place("x1"), await place("x6"), await place("g1"), await place("g4")];
    expect([x1.y === x6.y, x1.x < x6.x, g1.y < g4.y, g1.x < x1.x]).toEqual([true, true, true, true]);
    expect(await chart().textContent()).toMatch(/flow/);
  });

  test("has contrast where most flows are near the peak, and axes have SI prefixes", async () => {
    const A = Array.from({ length: 40 }, (_, i) =>
      Array.from({ length: 40 }, (_, j) => 2.4e9 + 1e7 * ((7 * i + 13 * j) % 400)),
    );
    await open("rates.json", JSON.stringify({ A, b: new Array(40).fill(1e11), scale: "max", overlap: "min" }));
    await eventually(() => chart().locator("rect").count()).toBeGreaterThan(1500);
    const shares = await chart().evaluate((drawn) => {
      const cells = [...drawn.querySelectorAll("rect")];
      const byShade = Object.groupBy(
        cells,
        (cell) => `${getComputedStyle(cell).fill} ${getComputedStyle(cell).fillOpacity}`,
      );
      return Object.values(byShade).map(({ length }) => length / cells.length);
    });
    expect(Math.max(...shares)).toBeLessThan(0.5);
    await field("Shade by").selectOption("flow");
    await eventually(() => chart().textContent()).toContain("The shade is the flow");
    const ticks = await field("Chart of solution").locator("text").allTextContents();
    expect([ticks.includes("2G"), ticks.some((tick) => /\dB$/.test(tick))]).toEqual([true, false]);
  });
});
