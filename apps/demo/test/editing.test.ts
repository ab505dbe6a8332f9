import { readProblem } from "overlap-minmax/formats";
import { expect, test } from "vitest";
import {
  clipboard,
  context,
  downloaded,
  eventually,
  FORMULA,
  field,
  focused,
  holds,
  onSite,
  open,
  PAPER,
  page,
  paste,
  press,
  region,
  shows,
  typeFormula,
  unfold,
} from "./site.js";

onSite("the workbench loses nothing", () => {
  test("an example is a step, also after a reload", async () => {
    await field("g1, x1").fill("0.37");
    await press("Peer network");
    await shows("y* = 0.55");
    await page.reload();
    await press("Undo");
    await holds("g1, x1", "0.37");
    await page.keyboard.press("Control+Shift+z");
    await holds("studio, fibre", "0.9");
    await page.keyboard.press("Control+z");
    await holds("g1, x1", "0.37");
  });

  test("a paste that overhangs grows the grid, and leaves the demands", async () => {
    const [corner, demand] = [await field("g1, x1").inputValue(), await field("g4, b").inputValue()];
    await paste("g4, x6", "0.1\t0.2\t0.3\r\n0.4\t0.5\t0,6\r\n");
    await holds("g5, x8", "0,6");
    await holds("g1, x1", corner);
    await holds("g4, b", demand);
    await press("Undo");
    await eventually(() => field("g5, x8").count()).toBe(0);
    await paste("g1, x1", "\tp\tq\tb\nr\t0.25\t1\t0.95");
    await shows("y* = 0.75");
  });

  test("typing in Encoding or Demands does not read the file again", async () => {
    await open("table.csv", "p,q,b\n0.25,1,0.95");
    await field("g1, p").fill("0.3");
    await unfold("How to read it");
    await field("Demands").fill("0.5");
    await field("Encoding").fill("utf-");
    await field("g1, b").fill("9");
    await shows("Infeasible");
    await holds("g1, p", "0.3");
    await field("Encoding").fill("");
    await press("Read again");
    await holds("g1, b", "0.5");
    await press("Undo");
    await holds("g1, p", "0.3");
  });

  test("the chosen row or column is removed, or moved aside", async () => {
    await field("g2, x2").focus();
    await press("Remove constraint");
    await press("Insert left of this variable");
    await holds("Name of constraint 2", "g3");
    await holds("Name of variable 3", "x2");
    await press("Undo");
    await press("Undo");
    await holds("Name of constraint 2", "g2");
  });

  test("a formula outlives the choice of another function", async () => {
    await typeFormula("a*x");
    await field("Overlap function").selectOption("min");
    await press("Peer network");
    await field("Overlap function").selectOption({ label: "your formula" });
    await holds(FORMULA, "a*x");
  });

  test("a download keeps its function, also when solving fails", async () => {
    await typeFormula("a+x");
    await region("Answer").getByRole("alert").waitFor();
    for (const name of ["problem.json", "problem.csv"])
      expect((await readProblem(await downloaded(name), { name })).problem.overlap).toBe("a+x");
    await field("g1, x1").fill("oops");
    for (const name of ["problem.json", "problem.csv"]) expect(await downloaded(name)).toMatch(/oops.*a\+x/s);
  });

  test("a copied link holds the problem and its formula", async () => {
    await typeFormula("a*x");
    await press("Copy link");
    await page.getByText("Link copied").waitFor();
    const other = await (await context.browser().newContext()).newPage();
    await other.goto(await clipboard());
    await shows("y* = 0.7220217", region("Answer", other));
  });
});

onSite("the grid", () => {
  test("keys move, typing replaces, blocks copy, and focus survives a solve", async () => {
    await field("g1, x1").click();
    await page.keyboard.type("0.5\n0.25");
    for (const key of ["ArrowRight", "Tab", "ArrowUp", "ArrowLeft", "ArrowLeft"]) await page.keyboard.press(key);
    await eventually(() => region("Answer").locator(".stale").count()).toBe(0);
    expect(await focused()).toBe("g1, x1");
    await page.keyboard.press("Shift+ArrowDown");
    await page.locator(".chosen").first().waitFor();
    await page.keyboard.press("ControlOrMeta+c");
    expect(await clipboard()).toBe("0.5\n0.25");
  });

  test("a bad cell is named and survives a reload, and the old answer is withheld", async () => {
    await field("g1, x1").fill("oops");
    await field("Name of variable 1").fill("renamed");
    await shows("g1, renamed: expected", region("Problem"));
    expect(await region("Answer").innerText()).not.toContain(PAPER);
    await page.reload();
    await holds("g1, renamed", "oops");
    expect(await field("g1, renamed").getAttribute("aria-invalid")).toBe("true");
  });

  test("the solver's messages use names", async () => {
    await press("Costs, weights and bounds");
    await field("lower, x2").fill("0.9");
    await field("upper, x2").fill("0.1");
    await shows("lower of x2");
  });

  test("long names are whole, and names and b stay in view", async () => {
    const names = (kind, length) => Array.from({ length }, (_, k) => `${kind} in the north-east, number ${k}`);
    const lines = names("Clinic", 12).map((name) => [name, ...new Array(8).fill(0.123456789), 0.5]);
    await open("long.tsv", [["", ...names("Server", 8), "b"], ...lines].map((line) => line.join("\t")).join("\n"));
    await holds("Name of constraint 12", lines[11][0]);
    await page.setViewportSize({ width: 390, height: 800 });
    const isCut = (cells) =>
      cells.filter((cell) => cell.scrollWidth > cell.clientWidth || cell.scrollHeight > cell.clientHeight + 1).length;
    expect(await page.locator(".grid :is(input, textarea)").evaluateAll(isCut)).toBe(0);
    await page.locator(".sheet").evaluate((sheet) => sheet.scrollTo(200, 0));
    const [name, demand] = [
      await field("Name of constraint 1").boundingBox(),
      await field(`${lines[0][0]}, b`).boundingBox(),
    ];
    expect([name.x > 0, demand.x + demand.width < 390]).toEqual([true, true]);
  });

  test("an ambiguous file is settled in place", async () => {
    await open("links.csv", "src,dst,rate\np,r,40\np,r,50\nq,r,100\nq,s,80");
    await region("Problem").getByRole("alert").waitFor();
    await shows("This file needs", region("Problem"));
    await unfold("How to read it");
    const choices = {
      "Variable column": "src",
      "Constraint column": "dst",
      "Value column": "rate",
      Demands: "60",
      "Scale of the file": "max",
    };
    for (const [name, value] of Object.entries(choices)) await field(name).fill(value);
    await field("Repeated pairs").selectOption("max");
    await field("Overlap function").selectOption("min");
    await press("Read again");
    await shows("y* = 60");
    await holds("r, p", "50");
  });

  test("a dropped semicolon CSV is read, and its names stay text", async () => {
    const name = "<img src=x onerror=alert(1)>";
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "table.csv"));
      return transfer;
    }, `${name};q;b\n0,25;1;0,95`);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await shows("y* = 0.75");
    await shows(name);
    expect(await page.locator("img").count()).toBe(0);
  });
});
