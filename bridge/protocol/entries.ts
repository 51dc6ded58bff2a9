import type { RecordOf, WireRecord } from './records.ts'

type StoreKind = 'store' | 'write' | 'write-dropped'

/** A record about a store, with the app's own value in place of the patch. Each feed makes its own patches. */
export type StoreEntry<Kind extends StoreKind = StoreKind> = Kind extends StoreKind
  ? Omit<RecordOf<Kind>, 'patch'> & { readonly held: unknown }
  : never

/** What the page's history is made of. */
export type Entry = Exclude<WireRecord, { kind: StoreKind }> | StoreEntry
