import { aliveSubjects, detach, subjectOf } from '../../runtime/observer/hub.ts'
import type {
  DispatchListener,
  DispatchOutcome,
  RegisterSubject,
  StoreSubject,
  Subject,
} from '../../runtime/observer/subjects.ts'
import { usageError } from '../errors.ts'
import type { StressApp, StressRegister, StressStore } from '../options.ts'
import { sharedNames, storesByName, type StoreValues } from './store-names.ts'

/** A register as the engine uses it. A production build has no handlers to show. */
export interface TargetRegister
  extends Pick<RegisterSubject, 'name' | 'dispatch' | 'tap'>, Partial<Pick<RegisterSubject, 'handlers'>> {
  actions(): string[]
}

/** A store as the engine uses it. A production build shows no subscribers. */
interface TargetStore
  extends Pick<StoreSubject, 'name' | 'read' | 'write'>, Partial<Pick<StoreSubject, 'subscribers'>> {}

/** The app, for one attempt. */
export interface Target {
  readonly registers: readonly TargetRegister[]
  readonly stores: readonly TargetStore[]
  /** It goes on living, so what is in flight must end before it is released. */
  readonly isLive: boolean
  /** By each name that could mean several stores, the unique names of those stores. */
  readonly sharedNames: ReadonlyMap<string, readonly string[]>
  /** Gives the stores that outlive the attempt their original values. */
  putBack(): void
  teardown?(): Promise<void>
}

/** By store, its value when the test first met it. A later attempt may find a late write of an earlier one. */
export type Originals = WeakMap<object, unknown>

/** The registers and stores of a running app. */
export interface LiveApp {
  readonly registers: readonly RegisterSubject[]
  readonly stores: readonly StoreSubject[]
}

/** Calls `setup`, and takes what it gives. What is older than the call is only borrowed, and is left as it was. */
export async function freshTarget(
  setup: () => StressApp | Promise<StressApp>,
  originals: Originals,
): Promise<Target> {
  const older = new Set(aliveSubjects())
  const app: StressApp | undefined = await setup()
  const { register, registers, stores = {}, teardown } = app ?? {}
  const named = Object.entries(registers ?? {})
  const all = [...(register ? [register] : []), ...named.map(([, each]) => each)]
  const problem = findProblem(all, stores)
  if (problem) {
    await teardown?.()
    throw usageError(`setup ${problem}.`)
  }
  if (register) named.unshift([register.getName(), register])
  const subjects = [...all, ...Object.values(stores)].flatMap((made) => subjectOf(made) ?? [])
  const putBack = saveValues(
    Object.values(stores).flatMap((store): Restorable[] => {
      const subject = subjectOf(store)
      if (subject?.kind === 'store') return older.has(subject) ? [subject] : []
      // With no subject, as in a production build, its age is not known.
      return [{ read: () => store.getValue(), restore: (value) => store.setValue(value) }]
    }),
    originals,
  )
  return {
    registers: named.map(([name, each]) => fromRegister(name, each)),
    stores: Object.entries(stores).map(([name, store]) => fromStore(name, store)),
    isLive: subjects.some((subject) => older.has(subject)),
    sharedNames: new Map(),
    putBack,
    async teardown() {
      try {
        await teardown?.()
      } finally {
        // Nothing else would detach these, and a test makes thousands.
        for (const subject of subjects) if (!older.has(subject)) detach(subject)
      }
    },
  }
}

/** The live app as it is now. */
export function liveTarget({ registers, stores }: LiveApp, originals: Originals = new WeakMap()): Target {
  return {
    registers: registers.map((subject) => fromSubject(subject.name, subject)),
    stores: Array.from(storesByName(stores), ([name, store]) => ({ ...store, name })),
    isLive: true,
    sharedNames: sharedNames(stores),
    putBack: saveValues(stores, originals),
  }
}

type Restorable = Pick<StoreSubject, 'read' | 'restore'>

/** Returns a function that puts back the original values of these stores. */
function saveValues(stores: readonly Restorable[], originals: Originals): () => void {
  for (const store of stores) if (!originals.has(store)) originals.set(store, store.read())
  return () => {
    // A listener of one store may write to another that was put back before it.
    for (const store of [...stores, ...stores])
      if (!Object.is(store.read(), originals.get(store))) store.restore?.(originals.get(store))
  }
}

/** The registers and stores among some subjects. */
export function liveAppOf(subjects: readonly Subject[]): LiveApp {
  return {
    registers: subjects.filter((subject) => subject.kind === 'register').filter(({ library }) => !library),
    stores: subjects.filter((subject) => subject.kind === 'store'),
  }
}

function findProblem(
  registers: readonly (Partial<StressRegister> | undefined)[],
  stores: Readonly<Record<string, Partial<StressStore> | undefined>>,
): string | undefined {
  if (registers.length + Object.keys(stores).length === 0) return 'must give a register, registers or stores'
  if (registers.some((each) => typeof each?.dispatchWithResult !== 'function'))
    return 'gave a register that is no ActionRegister'
  const odd = Object.keys(stores).find((name) => typeof stores[name]?.getValue !== 'function')
  return odd === undefined ? undefined : `gave "${odd}", which is no store`
}

function fromSubject(name: string, subject: RegisterSubject): TargetRegister {
  return { ...subject, name, actions: () => subject.handlers().map(({ action }) => action) }
}

function fromRegister(name: string, register: StressRegister): TargetRegister {
  const subject = subjectOf(register)
  if (subject?.kind === 'register') return fromSubject(name, subject)
  // A production build has no tap. This one sees only the test's own dispatches, and their handlers afterwards.
  let onDispatch: DispatchListener | undefined
  return {
    name,
    actions: () => register.getRegisteredActions(),
    tap(listener) {
      onDispatch = listener
      return () => (onDispatch = undefined)
    },
    async dispatch(action, payload) {
      const stop = new AbortController()
      const tap = onDispatch?.(action, (reason) => stop.abort(reason))
      const result = register.dispatchWithResult(...([action, payload, { signal: stop.signal }] as never[]))
      const isUsedUp = !register.getRegisteredActions().includes(action)
      const {
        success,
        errors: [first],
        execution,
      } = await result
      if (execution?.handlersExecuted !== 0)
        tap?.around?.(
          {
            action,
            id: '',
            priority: 0,
            isUsedUp,
            hasOwnId: true,
            isFromHook: false,
            isHidden: () => false,
            source: () => undefined,
          },
          () => undefined,
        )
      const outcome: DispatchOutcome = first
        ? { status: 'error', error: first.error }
        : { status: success ? 'ok' : 'aborted' }
      tap?.ended(outcome)
      return outcome
    },
  }
}

function fromStore(name: string, store: StressStore): TargetStore {
  const subject = subjectOf(store)
  if (subject?.kind === 'store') return { ...subject, name }
  return { name, read: () => store.getValue(), write: (value) => store.setValue(value) }
}

/** What the stores hold now. */
export function readStores({ stores }: Target): StoreValues {
  return Object.fromEntries(stores.map((store) => [store.name, store.read()]))
}

/** Writes each of these values that its store does not have already. */
export function writeStores({ stores }: Target, values: StoreValues): void {
  for (const store of stores) {
    if (Object.hasOwn(values, store.name) && !Object.is(store.read(), values[store.name]))
      store.write?.(values[store.name])
  }
}

/** By component, the renders that the stores have caused so far. */
export function countRenders({ stores }: Target): Map<string, number> {
  const counts = new Map<string, number>()
  for (const store of stores) {
    for (const { component, renders } of store.subscribers?.() ?? [])
      counts.set(component, (counts.get(component) ?? 0) + renders)
  }
  return counts
}
