/**
 * What outgrows localStorage goes to IndexedDB: large problems, and the files that problems were read from. Every tab
 * shares that store, so a tab holds a lock on each key that it uses, and nothing is deleted while it is locked.
 */
import { delMany, get, keys, set } from "idb-keyval";

const LARGE = "overlap-minmax large ";

/** For each key that no history uses, when that was first seen. */
const UNUSED_SINCE = "overlap-minmax unused since";

/** A tab that the browser has put to sleep, or that shows another page for now, holds no locks. It gets this long. */
const GRACE_MS = 30 * 24 * 60 * 60 * 1000;

export const freshKey = (prefix: string): string => prefix + crypto.getRandomValues(new Uint32Array(2)).join("-");

/** All that this tab has stored or loaded. */
const held = new Map<string, object>();

/** Browsers have locks only on loopback and over HTTPS. Elsewhere, the time of grace is the only guard. */
export function lockWhileOpen(key: string): void {
  navigator.locks?.request(key, { mode: "shared" }, () => new Promise(() => {})).catch(() => {});
}

export async function lockedKeys(): Promise<Set<string | undefined>> {
  return new Set((await navigator.locks?.query())?.held?.map(({ name }) => name));
}

function hold(key: string, thing: object): void {
  held.set(key, thing);
  lockWhileOpen(key);
}

export const heldUnder = <Thing>(key: string): Thing | undefined => held.get(key) as Thing | undefined;

/** The key of a thing. A new one is stored by the next `storeAll` that names it. */
export function keyOf<Thing extends object>(thing: Thing, isSame = (other: Thing): boolean => other === thing): string {
  for (const [key, other] of held) if (isSame(other as Thing)) return key;
  const key = freshKey(LARGE);
  hold(key, thing);
  return key;
}

/** Undefined if the store does not have it. */
export async function load<Thing>(key: string): Promise<Thing | undefined> {
  const thing = held.get(key) ?? (await get<object>(key).catch(() => undefined));
  if (thing && !held.has(key)) hold(key, thing);
  return heldUnder(key);
}

const writing = new Map<string, Promise<void>>();

/** Writes each of these that the store lacks, whether it is new or has been deleted behind this tab's back. */
export async function storeAll(wanted: readonly (string | undefined)[]): Promise<void> {
  const own = [...held].filter(([key]) => wanted.includes(key));
  if (own.length === 0) return;
  const stored = await keys();
  const write = (key: string, thing: object): Promise<void> => {
    const done = writing.get(key) ?? set(key, thing).finally(() => writing.delete(key));
    writing.set(key, done);
    return done;
  };
  await Promise.all(own.filter(([key]) => !stored.includes(key)).map(([key, thing]) => write(key, thing)));
}

/** Deletes what no history and no open tab has used for the whole time of grace. */
export async function sweep(used: ReadonlySet<string | undefined>): Promise<void> {
  const [stored, locked, now] = [await keys(), await lockedKeys(), Date.now()];
  const seen: Record<string, number> = JSON.parse(localStorage.getItem(UNUSED_SINCE) ?? "{}");
  const unused = stored
    .map(String)
    .filter((key) => key.startsWith(LARGE) && !used.has(key) && !locked.has(key))
    .map((key) => [key, seen[key] ?? now] as const);
  localStorage.setItem(UNUSED_SINCE, JSON.stringify(Object.fromEntries(unused)));
  await delMany(unused.filter(([, since]) => now - since > GRACE_MS).map(([key]) => key));
}
