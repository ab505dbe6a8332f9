import { expect, test } from "vitest";
import {
  audit,
  eventually,
  FORMULA,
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
  typeFormula,
  useBackend,
  view,
} from "./site.js";

const height = () => page.evaluate(() => document.documentElement.scrollHeight);
const goTo = (name) => page.getByRole("navigation").getByRole("link", { name }).click();

onSite("the first screen", () => {
  test.each([
    [1440, 900, 1500],
    [390, 800, 3000],
  ])("at %i pixels it has the purpose and then the answer, and the page is short", async (width, screen, most) => {
    await page.setViewportSize({ width, height: screen });
    await shows("total flow", region("Flows"));
    const text = await page.locator("main").innerText();
    expect(text).toMatch(/^How low can the highest sending rate be\?\s+Several senders .* several receivers/);
    expect(text.indexOf(PAPER)).toBeLessThan(text.indexOf("O(a, x)"));
    expect((await page.getByText(PAPER).boundingBox()).y).toBeLessThan(screen / 2);
    await eventually(height).toBeLessThan(most);
  });

  test("the function is chosen by its name, and its formula is edited where it is shown", async () => {
    await field("Overlap function").selectOption({ label: "schweizer-sklar(p)" });
    await field("p, from -100 to 20").fill("-1");
    await holds(FORMULA, "max(0, a^(-1) + x^(-1) - 1)^(1/(-1))");
    await typeFormula("");
    await page.keyboard.type("min(a,x)\n^2");
    await holds(FORMULA, "min(a,x)^2");
    await holds("Overlap function", "your formula");
    await typeFormula("product");
    await holds("Overlap function", "product");
    await field("Scale").focus();
    await holds(FORMULA, "a*x");
  });

  test("on a phone, a long formula and a long scale are whole", async () => {
    await onPhone();
    await field("Scale").fill("28702806641.944504");
    const isCut = (one) => one.scrollWidth > one.clientWidth || one.scrollHeight > one.clientHeight + 1;
    for (const name of [FORMULA, "Scale"]) await eventually(() => field(name).evaluate(isCut)).toBe(false);
  });

  test("an optional row is shown when it holds something, or is asked for", async () => {
    const lists = () => page.locator(".grid .list:visible td:first-child").allInnerTexts();
    expect(await lists()).toEqual([]);
    await press("Costs, weights and bounds");
    await eventually(lists).toEqual(["cost", "weights", "lower", "upper"]);
    await field("upper, x1").fill("0.9");
    await press("Costs, weights and bounds");
    await eventually(lists).toEqual(["upper"]);
    await field("g4, x1").press("ArrowDown");
    expect(await focused()).toBe("upper, x1");
    await field("upper, x1").fill("");
    expect(await lists()).toEqual(["upper"]);
    await press("Peer network");
    await field("studio, b").focus();
    await eventually(lists).toEqual(["cost"]);
  });

  test("the function has a map, which marks where an axiom fails", async () => {
    await press("Map of the function");
    await field("Chart of the function's map").focus();
    await shows("O(0, 0) = 0", region("Problem"));
    await typeFormula("a*x^2");
    await eventually(() => field("Chart of the function's map").textContent()).toContain("fails");
  });
});

onSite("moving about", () => {
  test("links lead to each part, and the arrow keys to each view", async () => {
    await onPhone();
    await goTo("Why");
    await shows("Step 1 of 3", region("Why"));
    expect(await region("Flows").isVisible()).toBe(false);
    await goTo("Problem");
    expect([await focused(), Math.round((await region("Problem").boundingBox()).y)]).toEqual(["Problem", 68]);
    await page.getByRole("tab", { name: "Why" }).press("ArrowRight");
    await shows("With another function", region("What if"));
    expect(new URL(page.url()).hash).toBe("");
  });

  test("a phone is told of the answer only while it is elsewhere", async () => {
    await onPhone();
    const jump = page.getByRole("button", { name: "Go to the answer" });
    expect(await jump.count()).toBe(0);
    await goTo("Problem");
    await shows("all 6 variables", region("Problem"));
    await press("y* is 0.6438736. Go to the answer");
    expect((await region("Answer").boundingBox()).y).toBeLessThan(120);
    await eventually(() => jump.count()).toBe(0);
  });

  test("a question keeps its answer while another view is shown", async () => {
    await view("What if");
    await press("Show the trade-off");
    await view("Flows");
    await view("What if");
    await field("Chart of trade-off").waitFor();
    await press("Hide “Trading one variable for another”");
    await eventually(() => field("Chart of trade-off").count()).toBe(0);
  });
});

onSite("accessibility", () => {
  async function passes(state) {
    await page.locator("details").evaluateAll((all) => all.map((one) => one.setAttribute("open", "")));
    for (const [colorScheme, width] of [
      ["light", 1440],
      ["dark", 390],
    ]) {
      await page.emulateMedia({ colorScheme });
      await page.setViewportSize({ width, height: 800 });
      await eventually(() => page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
      expect(await audit(), `${state}, ${colorScheme}`).toEqual([]);
    }
  }

  test("each view passes the audit, light and wide, and dark on a phone", async () => {
    await useBackend("exact");
    for (const name of ["Map of the function", "Costs, weights and bounds", "Groups", "Add group"]) await press(name);
    await shows("Closed forms");
    await shows("total flow", region("Flows"));
    await passes("Flows");
    await view("Why");
    await shows("Step 1 of 3", region("Why"));
    await passes("Why");
    await view("What if");
    for (const name of ["Trace the cost curve", "Show the trade-off"]) await press(name);
    await shows("At level", region("With a higher level"));
    await passes("What if");
  });

  test("so does a refused file", async () => {
    await open("links.csv", "src,dst,rate\np,r,40\np,r,50");
    await shows("This file needs", region("Problem"));
    await passes("refused");
  });
});
