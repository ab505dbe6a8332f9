/** A seeded stream of numbers in [0, 1): a Weyl sequence through MurmurHash3's finaliser. The same on every machine. */
export function seededRandom(seed: number): () => number {
  let state = Math.imul(seed, 0x2545f491) ^ 0x6a09e667;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

/** Shuffles in place, always the same way. Test-first searches then fail about ln(length) tests on any input. */
export function shuffle<Item>(items: Item[]): Item[] {
  const random = seededRandom(items.length);
  for (let k = items.length - 1; k > 0; k--) {
    const other = Math.floor(random() * (k + 1));
    [items[k], items[other]] = [items[other], items[k]];
  }
  return items;
}
