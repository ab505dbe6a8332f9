/**
 * Each tab saves its history in a slot of its own in localStorage, which is written at once. A large problem outgrows
 * that, so it goes to IndexedDB, and the slot holds its key.
 */
import { delMany, get, keys, set } from "idb-keyval";
import paper from "../../../../examples/paper.json";
import { type Draft, inputOf } from "./draft.js";
import type { History } from "./history.js";
import { checked } from "./link.js";
import type { Files } from "./source.js";

/** Version 1 kept one draft, and its large problem, under this key. It is read, and never written. */
const VERSION_1 = "overlap-minmax draft 1";
const SLOT = "overlap-minmax history ";
const LARGE = "overlap-minmax large ";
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

const freshKey = (prefix: string): string => prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");
const largeKeys = new WeakMap<object, string>();
let ownKey = freshKey(SLOT);

const knownFiles = new Map<string, Files>();

/** The files that drafts were read from, so that they can be read again after a reload. They are large things too. */
export const storedFiles = {
  known: (key: string): Files | undefined => knownFiles.get(key),
  async load(key: string): Promise<void> {
    const files = await get<Files>(key).catch(() => undefined);
    if (files) knownFiles.set(key, files);
  },
  /** Gives their key. If the browser will not store them, they last until a reload, and the problem itself is not lost. */
  keep(files: Files): string {
    const isSame = ({ file, bFile }: Files): boolean => file === files.file && bFile === files.bFile;
    const [known] = [...knownFiles].find(([, other]) => isSame(other)) ?? [];
    if (known) return known;
    const key = freshKey(LARGE);
    knownFiles.set(key, files);
    set(key, files).catch(() => {});
    return key;
  },
};

/** The saved histories, newest first. One that is damaged is left out, and left alone. */
function slots(): Slot[] {
  const read = (key: string): Slot[] => {
    try {
      const saved = JSON.parse(localStorage.getItem(key) ?? "");
      const slot: Slot =
        key === VERSION_1
          ? { key, savedAt: 0, at: 0, drafts: [{ ...saved, largeKey: saved.grid.length ? undefined : key }] }
          : { ...saved, key };
      return slot.drafts[slot.at].grid ? [slot] : [];
    } catch {
      return [];
    }
  };
  return Object.keys(localStorage)
    .filter((key) => key === VERSION_1 || key.startsWith(SLOT))
    .flatMap(read)
    .sort((first, second) => second.savedAt - first.savedAt);
}

export const otherSlots = (): Slot[] => slots().filter(({ key }) => key !== ownKey);

export async function historyIn({ drafts, at }: Slot): Promise<History> {
  const larges = new Map<string | undefined, Draft["large"]>();
  for (const { largeKey } of drafts) {
    const large = largeKey && !larges.has(largeKey) && (await get(largeKey));
    if (!large) continue;
    larges.set(largeKey, large);
    largeKeys.set(large, largeKey);
  }
  // A tab may have closed before its large problem was written. The steps around that one still open.
  const isWhole = ({ largeKey }: Stored): boolean => !largeKey || larges.has(largeKey);
  const whole = drafts
    .filter(isWhole)
    .map((draft) => ({ ...checked(draft, larges.get(draft.largeKey)), source: draft.source }));
  if (whole.length === 0) throw new Error("no draft");
  return { drafts: whole, at: Math.max(0, drafts.slice(0, at + 1).filter(isWhole).length - 1) };
}

export async function save({ drafts, at }: History): Promise<void> {
  const writes: Promise<void>[] = [];
  const stored = ({ large, ...small }: Draft): Stored => {
    if (large && !largeKeys.has(large)) {
      const key = freshKey(LARGE);
      largeKeys.set(large, key);
      writes.push(set(key, large));
    }
    return { ...small, largeKey: large && largeKeys.get(large) };
  };
  for (let reach = MOST_STEPS; ; reach >>= 1) {
    const first = Math.max(0, at - reach);
    const kept = drafts.slice(first, at + reach + 1).map(stored);
    const text = JSON.stringify({ savedAt: Date.now(), at: at - first, drafts: kept });
    if (text.length > MOST_SLOT_CHARACTERS && reach > 1) continue;
    localStorage.setItem(ownKey, text);
    sessionStorage.setItem(SLOT, ownKey);
    break;
  }
  await Promise.all(writes);
}

async function dropOldest(): Promise<void> {
  for (const { key } of otherSlots().slice(MOST_SLOTS)) if (key !== VERSION_1) localStorage.removeItem(key);
  const saved = (await keys<string>()).filter((key) => String(key).startsWith(LARGE));
  const used = new Set(
    slots().flatMap(({ drafts }) => drafts.flatMap(({ largeKey, source }) => [largeKey, source?.key])),
  );
  await delMany(saved.filter((key) => !used.has(key)));
}

/** This tab's history; else a copy of the one last saved; else the paper's example. */
export async function restore(): Promise<{ history: History; notice: string }> {
  const opening = { drafts: [OPENING], at: 0 };
  try {
    const all = slots();
    const own = all.find(({ key }) => key === sessionStorage.getItem(SLOT));
    // A duplicated tab inherits sessionStorage, so only a reload goes on in the same slot.
    const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const slot = own ?? all[0];
    const history = slot ? await historyIn(slot) : opening;
    if (own && navigation?.type === "reload") ownKey = own.key;
    await dropOldest().catch(() => {});
    return { history, notice: "" };
  } catch {
    return { history: opening, notice: "The saved problem could not be read." };
  }
}
