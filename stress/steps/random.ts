/** Gives numbers in [0, 1), the same ones for the same seed. */
export type Random = () => number

/** A generator for a seed and a purpose. Each purpose has its own, so that one's draws never shift another's. */
export function seeded(seed: number, purpose: string): Random {
  // FNV-1a of the text, then a Weyl sequence through MurmurHash3's finaliser.
  let state = 0x811c9dc5
  for (const character of `${seed} ${purpose}`) state = Math.imul(state ^ character.charCodeAt(0), 0x01000193)
  return () => {
    state = (state + 0x9e3779b9) | 0
    let mixed = Math.imul(state ^ (state >>> 16), 0x85ebca6b)
    mixed = Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35)
    return ((mixed ^ (mixed >>> 16)) >>> 0) / 2 ** 32
  }
}

/** One of the items, if there are any. */
export function pick<Item>(items: readonly Item[], random: Random): Item | undefined {
  return items[Math.floor(random() * items.length)]
}
