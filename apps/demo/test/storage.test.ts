import { expect, test } from "vitest";
import third from "./released/0d3597b.json";
import second from "./released/3d81472.json";
import released from "./released/f34901d.json";
import {
  context,
  eventually,
  field,
  holds,
  onSite,
  open,
  PAPER,
  page,
  press,
  region,
  shows,
  unfold,
  url,
} from "./site.js";

onSite("what earlier releases stored", () => {
  test.each([
    ["f34901d", released],
    ["3d81472", second],
    ["0d3597b", third],
  ])("a link of %s is a step, in this tab and in a new one", async (_, { hash, objective }) => {
    await field("g1, x1").fill("0.37");
    for (const tab of [await context.newPage(), page]) {
      await tab.goto(`${url}${hash}`);
      await shows(`y* = ${objective}`, region("Answer", tab));
      await holds("studio, câble", "0,2", tab);
      await press("Undo", tab);
      await holds("g1, x1", "0.37", tab);
    }
  });

  test.each([
    ["3d81472", second, 2],
    ["0d3597b", third, 1],
  ])("a history of %s opens with its steps", async (_, stored, steps) => {
    await page.evaluate((items) => Object.assign(localStorage, items) && 0, stored.localStorage);
    await page.reload();
    await holds("studio, câble", "0,2");
    await holds("Scale", "2");
    await holds("Lower these first", "dsl");
    await shows(`y* = ${stored.objective}`);
    for (let step = 0; step < steps; step++) await press("Undo");
    await holds("g1, x1", "0.35");
  });

  test("a released draft opens whole, small or large", async () => {
    await page.evaluate((items) => Object.assign(localStorage, items) && 0, released.localStorage);
    await page.reload();
    await shows(`y* = ${released.objective}`);
    await holds("studio, câble", "0,2");
    await holds("Lower these first", "dsl");
    await page.evaluate(async ([[key, text]]) => {
      localStorage.setItem(key, JSON.stringify({ ...JSON.parse(text), grid: [], order: "" }));
      const { result } = await new Promise((done) =>
        Object.assign(indexedDB.open("keyval-store"), { onsuccess: ({ target }) => done(target) }),
      );
      const put = result
        .transaction("keyval", "readwrite")
        .objectStore("keyval")
        .put({ A: [new Array(40).fill(1)], b: [10] }, key);
      await new Promise((done) => Object.assign(put.transaction, { oncomplete: done }));
    }, Object.entries(released.localStorage));
    await page.reload();
    await shows("y* = 0.25");
  });
});

const LARGE = JSON.stringify({ A: new Array(50).fill(new Array(50).fill(1)), b: new Array(50).fill(10) });

/** The keys of IndexedDB, after it has been cleared if that is asked for. */
const largeKeys = (tab, { clear = false } = {}) =>
  tab.evaluate(async (isCleared) => {
    const done = (request) =>
      new Promise((resolve) => Object.assign(request, { onsuccess: () => resolve(request.result) }));
    const database = await done(indexedDB.open("keyval-store"));
    const store = database.transaction("keyval", "readwrite").objectStore("keyval");
    if (isCleared) store.clear();
    const keys = await done(store.getAllKeys());
    database.close();
    return keys;
  }, clear);

/** Opens a large file, and waits until both it and its problem are stored. */
async function openLarge() {
  await open("large.json", LARGE);
  await shows("y* = 0.2\n");
  await eventually(() => largeKeys(page)).toHaveLength(2);
}

/** What 22 edited visits leave in storage, and then one more visit, which tidies up. */
async function crowdOut(tab) {
  await tab.goto(`${url}blank`);
  await tab.evaluate(([text]) => {
    for (let k = 0; k < 22; k++)
      localStorage.setItem(`overlap-minmax history ${k}`, JSON.stringify({ ...JSON.parse(text), savedAt: 9e12 + k }));
  }, Object.values(third.localStorage));
  await tab.goto(url);
  await holds("studio, câble", "0,2", tab);
}

/** Makes what is unused look as if it had been so for years, and visits again. */
async function letYearsPass(tab) {
  await tab.evaluate((name) => {
    const keys = Object.keys(JSON.parse(localStorage.getItem(name)));
    localStorage.setItem(name, JSON.stringify(Object.fromEntries(keys.map((key) => [key, 0]))));
  }, "overlap-minmax unused since");
  await tab.reload();
  await holds("studio, câble", "0,2", tab);
}

const alert = () => page.locator("main > [role=alert]");

onSite("a tab keeps what it holds", () => {
  test("two tabs keep their own work, and a closed tab's can be opened", async () => {
    const other = await context.newPage();
    await other.goto(url);
    await field("g1, x1").fill("0.11");
    await field("g1, x1", other).fill("0.22");
    await Promise.all([page.reload(), other.reload()]);
    await holds("g1, x1", "0.11");
    await holds("g1, x1", "0.22", other);
    await other.close();
    await unfold("Work from other tabs");
    await page.getByRole("button", { name: "4 × 6" }).click();
    await holds("g1, x1", "0.22");
  });

  test("an open tab's large problem outlasts any number of other visits", async () => {
    await openLarge();
    const other = await context.newPage();
    await crowdOut(other);
    await letYearsPass(other);
    expect(await largeKeys(other)).toHaveLength(2);
    await field("Failures to survive").fill("10");
    await page.reload();
    await shows("y* = 0.25");
    await shows("large.json", region("Problem"));
    expect(await alert().count()).toBe(0);
  });

  test("so does that of a tab that shows another page meanwhile", async () => {
    await openLarge();
    await page.goto(`${url}blank`);
    await crowdOut(await context.newPage());
    await page.goto(url);
    await shows("y* = 0.2\n");
  });

  test("a closed tab's large problem is deleted in the end", async () => {
    await openLarge();
    await page.evaluate(() => sessionStorage.clear());
    await crowdOut(page);
    await letYearsPass(page);
    expect(await largeKeys(page)).toEqual([]);
  });

  test("a tab that has only looked at some work finds it again", async () => {
    await field("g1, x1").fill("0.11");
    const other = await context.newPage();
    await other.goto(url);
    await holds("g1, x1", "0.11", other);
    await field("g1, x1").fill("0.22");
    await other.reload();
    await holds("g1, x1", "0.11", other);
  });

  test("what was deleted behind its back is stored again at the next edit", async () => {
    await openLarge();
    await largeKeys(page, { clear: true });
    await field("Failures to survive").fill("10");
    await eventually(() => largeKeys(page)).toHaveLength(2);
    await page.reload();
    await shows("y* = 0.25");
  });

  test("a large problem that is missing is reported", async () => {
    await openLarge();
    await largeKeys(page, { clear: true });
    await page.reload();
    await shows("Your large problem is missing from the browser's storage", alert());
    await shows(PAPER);
    const other = await context.newPage();
    await other.goto(url);
    await unfold("Work from other tabs", other);
    await other.getByRole("button", { name: "A large problem" }).click();
    await shows("That large problem is missing", region("Problem", other));
    await open("large.json", LARGE);
    await shows("y* = 0.2\n");
    expect(await alert().count()).toBe(0);
  });

  test("so are a missing file, and the missing slot of an earlier release", async () => {
    await open("table.csv", "p,q,b\n0.25,1,0.95");
    await eventually(() => largeKeys(page)).toHaveLength(1);
    await largeKeys(page, { clear: true });
    await page.reload();
    await shows("The file that this problem came from is missing", region("Problem"));
    await page.evaluate(() => {
      localStorage.clear();
      sessionStorage.removeItem("overlap-minmax own history");
    });
    await page.reload();
    await shows("This tab's work is missing", alert());
  });
});
