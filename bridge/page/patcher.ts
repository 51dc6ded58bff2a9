import type { WireRecord } from '../protocol/records.ts'
import { diff } from '../values/diff.ts'
import type { Encoding } from '../values/earlier-entries.ts'
import { encode } from '../values/encode.ts'
import type { Handles } from '../values/handles.ts'
import { STORE_LIMITS } from '../values/limits.ts'
import type { Entry } from './entries.ts'

/**
 * Turns entries into records for one reader. It remembers each store as that reader last saw it and diffs
 * against that, so a patch fits whatever the app has done to its old values since.
 */
export class Patcher {
  readonly #handles: Handles
  #sent = new Map<number, Encoding>()
  /** During a snapshot, the stores from before it. Those that it does not name are gone. */
  #unconfirmed = new Map<number, Encoding>()

  constructor(handles: Handles) {
    this.#handles = handles
  }

  toRecord(entry: Entry): WireRecord {
    if (!('held' in entry)) {
      if (entry.kind === 'gone') this.#sent.delete(entry.id)
      else if (entry.kind === 'snapshot')
        [this.#sent, this.#unconfirmed] = [new Map<number, Encoding>(), this.#sent]
      else if (entry.kind === 'snapshot-end') this.#unconfirmed.clear()
      return entry
    }

    const { held, ...record } = entry
    const store = record.kind === 'store' ? record.id : record.store
    const earlier = this.#sent.get(store) ?? this.#unconfirmed.get(store)
    const encoding = encode(held, { limits: STORE_LIMITS, handles: this.#handles, earlier })
    if (record.kind !== 'write-dropped') this.#sent.set(store, encoding)
    return { ...record, patch: earlier ? diff(earlier.value, encoding.value) : { to: encoding.value } }
  }
}
