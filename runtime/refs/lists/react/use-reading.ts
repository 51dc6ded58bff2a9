import { useState, useSyncExternalStore } from 'react'
import type { ItemList } from '../item-list.ts'

const ON_SERVER = -1

/**
 * Reads something of a list, and renders again when that changes. React is given a version number and not the
 * reading: it would keep the previous reading, and with it an unmounted target.
 */
export function useReading<Reading>(
  list: Pick<ItemList<unknown>, 'subscribe'>,
  read: () => Reading,
  onServer: Reading,
  isSame: (before: Reading, after: Reading) => boolean = Object.is,
): Reading {
  const [latest] = useState(() => new Latest(onServer))
  const version = useSyncExternalStore(
    list.subscribe,
    () => latest.offer(read(), isSame),
    () => ON_SERVER,
  )
  return version === ON_SERVER ? onServer : latest.reading
}

class Latest<Reading> {
  reading: Reading
  #version = 0

  constructor(reading: Reading) {
    this.reading = reading
  }

  /** Takes the reading if it differs, and returns the version. */
  offer(reading: Reading, isSame: (before: Reading, after: Reading) => boolean): number {
    if (isSame(this.reading, reading)) return this.#version
    this.reading = reading
    return ++this.#version
  }
}
