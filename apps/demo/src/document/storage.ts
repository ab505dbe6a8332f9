/**
 * Each tab saves its history at once, in two places: in sessionStorage, which no other tab can touch, and in a slot of
 * localStorage, which outlives the tab. A large problem goes to the large store, and the history holds its key.
 */
import paper from "../../../../examples/paper.json";
import { type Draft, inputOf, type Large } from "./draft.js";
import type { History } from "./history.js";
import { freshKey, heldUnder, keyOf, load, lockedKeys, lockWhileOpen, storeAll, sweep } from "./large-store.js";
import { checked } from "./link.js";
import type { Files } from "./source.js";

/** Version 1 kept one draft, and its large problem, under this key. It is read, and never written. */
const VERSION_1 = "overlap-minmax draft 1";
const SLOT = "overlap-minmax history ";
/** In sessionStorage, `SLOT` has the key of the tab's slot, and this has its history. */
const OWN_HISTORY = "overlap-minmax own history";
/** The most slots of closed tabs. */
const MOST_SLOTS = 20;
const MOST_STEPS = 100;
const MOST_SLOT_CHARACTERS = 200_000;

type Stored = Omit<Draft, "large"> & { readonly largeKey?: string };

export interface Slot {
  readonly key: string;
  readonly savedAt: number;
  readonly drafts: readonly Stored[];
  readonly at: number;
}

const OPENING: Draft = {
  ...inputOf(paper),
  overlap: "min-shifted",
  formula: "",
  backend: "float64",
  precision: "30",
  select: "order",
};

/** A history from storage, with what to tell the user if some of it was missing. */
export interface Restored {
  readonly history: History;
  readonly notice: string;
}

let ownKey = freshKey(SLOT);

/** The files that drafts were read from, so that they can be read again after a reload. */
export const storedFiles = {
  known: heldUnder<Files>,
  load: load<Files>,
  keep: (files: Files): string => keyOf(files, ({ file, bFile }) => file === files.file && bFile === files.bFile),
};

/** Undefined if the text is missing or damaged. */
function slotOf(key: string, text: string | null): Slot | undefined {
  try {
    const saved = JSON.parse(text ?? "");
    const slot: Slot =
      key === VERSION_1
        ? { key, savedAt: 0, at: 0, drafts: [{ ...saved, largeKey: saved.grid.length ? undefined : key }] }
        : { ...saved, key };
    return slot.drafts[slot.at].grid ? slot : undefined;
  } catch {
    return undefined;
  }
}

/** The saved histories, newest first. One that is damaged is left out, and left alone. */
function slots(): Slot[] {
  return Object.keys(localStorage)
    .filter((key) => key === VERSION_1 || key.startsWith(SLOT))
    .flatMap((key) => slotOf(key, localStorage.getItem(key)) ?? [])
    .sort((first, second) => second.savedAt - first.savedAt);
}

export const otherSlots = (): Slot[] => slots().filter(({ key }) => key !== ownKey);

/** A step of a history. It is undefined if its large problem is missing, and throws if it is damaged. */
export async function draftIn(stored: Stored): Promise<Draft | undefined> {
  const large = stored.largeKey ? await load<Large>(stored.largeKey) : undefined;
  return stored.largeKey && !large ? undefined : { ...checked(stored, large), source: stored.source };
}

/** Where a large problem is missing, the steps around it still open. */
async function historyIn({ drafts: stored, at }: Slot): Promise<Restored> {
  const steps: (Draft | undefined)[] = [];
  for (const step of stored) steps.push(await draftIn(step));
  const drafts = steps.filter((draft) => draft !== undefined);
  const place = Math.max(0, steps.slice(0, at + 1).filter(Boolean).length - 1);
  const history = { drafts: drafts.length > 0 ? drafts : [OPENING], at: place };
  if (drafts.length === steps.length) return { history, notice: "" };
  const shown = drafts.length > 0 ? "another step of its history" : "the paper's example";
  const notice = steps[at]
    ? "A large problem in this history is missing from the browser's storage, so Undo and Redo pass over it."
    : `Your large problem is missing from the browser's storage, so this is ${shown}. Open its file again.`;
  return { history, notice };
}

export async function save({ drafts, at }: History): Promise<void> {
  const stored = ({ large, ...small }: Draft): Stored => ({ ...small, largeKey: large && keyOf(large) });
  for (let reach = MOST_STEPS; ; reach >>= 1) {
    const first = Math.max(0, at - reach);
    const kept = drafts.slice(first, at + reach + 1).map(stored);
    const text = JSON.stringify({ savedAt: Date.now(), at: at - first, drafts: kept });
    if (text.length > MOST_SLOT_CHARACTERS && reach > 1) continue;
    const problems = storeAll(kept.map(({ largeKey }) => largeKey));
    // The problem itself is not lost with its file, and the page says so if that is missed.
    storeAll(kept.map(({ source }) => source?.key)).catch(() => {});
    const small = async (): Promise<void> => {
      sessionStorage.setItem(OWN_HISTORY, text);
      sessionStorage.setItem(SLOT, ownKey);
      localStorage.setItem(ownKey, text);
    };
    await Promise.all([small(), problems]);
    return;
  }
}

async function dropOldest(): Promise<void> {
  const open = await lockedKeys();
  const closed = otherSlots().filter(({ key }) => key !== VERSION_1 && !open.has(key));
  for (const { key } of closed.slice(MOST_SLOTS)) localStorage.removeItem(key);
  await sweep(
    new Set(slots().flatMap(({ drafts }) => drafts.flatMap(({ largeKey, source }) => [largeKey, source?.key]))),
  );
}

/** This tab's history; else a copy of the one last saved; else the paper's example. */
async function findHistory(): Promise<Restored> {
  const key = sessionStorage.getItem(SLOT);
  // Earlier releases kept a tab's history in its slot alone.
  const own =
    slotOf(key ?? "", sessionStorage.getItem(OWN_HISTORY)) ??
    (key ? slotOf(key, localStorage.getItem(key)) : undefined);
  // A duplicated tab inherits sessionStorage, so only a reload goes on in the same slot.
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  const slot = own ?? slots()[0];
  const restored = slot ? await historyIn(slot) : { history: { drafts: [OPENING], at: 0 }, notice: "" };
  if (own && key && navigation?.type === "reload") ownKey = key;
  // A tab that has only looked at some work finds it again after a reload, whatever other tabs have saved since.
  if (slot && slot.key !== VERSION_1) sessionStorage.setItem(OWN_HISTORY, JSON.stringify(slot));
  if (own || !key) return restored;
  const shown = slot ? "the work that was saved last" : "the paper's example";
  return { ...restored, notice: `This tab's work is missing from the browser's storage, so this is ${shown}.` };
}

export async function restore(): Promise<Restored> {
  const restored = await findHistory().catch(() => ({
    history: { drafts: [OPENING], at: 0 },
    notice: "The saved problem could not be read, so this is the paper's example.",
  }));
  lockWhileOpen(ownKey);
  await dropOldest().catch(() => {});
  return restored;
}
