/** Sets an entry, and deletes the oldest if there are then more than `limit`. */
export function setBounded<Key, Item>(map: Map<Key, Item>, key: Key, item: Item, limit: number): void {
  if (map.set(key, item).size > limit) map.delete(map.keys().next().value ?? key)
}
