import { placeOf } from '../../bridge/protocol/places.ts'
import type { RecordOf } from '../../bridge/protocol/records.ts'
import type { Path } from '../../bridge/values/path.ts'
import type { Dispatch, Register, Run, EventBase, Skip, Stack, Wait, Write } from '../session/model.ts'

interface Refusal extends EventBase, Pick<RecordOf<'refusal'>, 'action' | 'name' | 'reason'> {
  readonly register: Register
}

/** One occurrence of a problem. `event` is its evidence. */
export type Finding = {
  /** It is only inferred, and may be a false alarm. */
  readonly isPossible?: boolean
} & (
  | { readonly kind: 'no-handler'; readonly event: Dispatch }
  | { readonly kind: 'error'; readonly event: Dispatch; readonly run: Run }
  /** With no `run`, the dispatch ran out of time while no handler was running. */
  | { readonly kind: 'timeout'; readonly event: Dispatch; readonly run: Run | undefined }
  | {
      readonly kind: 'slow'
      readonly event: Dispatch
      readonly run: Run
      readonly blocked: number
      readonly isAfterAwait?: boolean
    }
  | { readonly kind: 'removed'; readonly event: Dispatch; readonly skip: Skip }
  | { readonly kind: 'duplicate'; readonly event: Dispatch; readonly first: Dispatch }
  | {
      readonly kind: 'stale-result'
      readonly event: Write
      readonly run: Run
      /** What `newer`, a run of the same handler for a later dispatch, had written. */
      readonly lost: Write
      readonly newer: Run
      readonly path: Path
    }
  | {
      readonly kind: 'loop'
      readonly event: Dispatch
      readonly sign: 'recursion' | 'chain' | 'flood'
      /** The actions that dispatch each other. */
      readonly cycle: readonly string[]
    }
  | { readonly kind: 'refusal'; readonly event: Refusal }
  | { readonly kind: 'equal' | 'rejected' | 'in-place'; readonly event: Write }
  | {
      readonly kind: 'lost-update'
      readonly event: Write
      readonly lost: Write
      /** Where the two collide; `undefined` if the later one wrote the same value that was there. */
      readonly path: Path | undefined
    }
  | { readonly kind: 'unmounted'; readonly event: Wait }
)

export type FindingOf<Kind extends Finding['kind']> = Finding & { readonly kind: Kind }

/** A finding in words. The `summary` holds the app's names; in the rest, backticks mark code. */
export interface Explanation {
  readonly summary: string
  readonly meaning: string
  readonly fix: string
}

/** Findings with the same signature are one problem. It is made of names and places, which stay the same after a remount or a reload. */
export function signatureOf(finding: Finding): string {
  return JSON.stringify([finding.kind, ...namesIn(finding)])
}

function namesIn(finding: Finding): (string | undefined)[] {
  switch (finding.kind) {
    case 'no-handler':
      return [finding.event.register.name, finding.event.action]
    case 'duplicate':
      return [
        finding.event.register.name,
        finding.event.action,
        ...[finding.first, finding.event].map(placeKey).sort(),
      ]
    case 'error':
    case 'timeout':
    case 'slow':
      return [finding.event.register.name, finding.event.action, handlerKey(finding.run)]
    case 'removed':
      return [finding.event.register.name, finding.event.action, handlerKey(finding.skip)]
    case 'stale-result': {
      const { register, action } = finding.run.dispatch
      return [register.name, action, handlerKey(finding.run)]
    }
    case 'loop':
      return [finding.event.register.name, ...finding.cycle.toSorted()]
    case 'refusal': {
      const { register, action, reason, name } = finding.event
      // Past the limit, each handler that is refused has a new id.
      return [register.name, action, reason === 'limit' ? undefined : name]
    }
    case 'equal':
    case 'rejected':
    case 'in-place':
    case 'lost-update':
      return [finding.event.store.facts.context, finding.event.store.name]
    case 'unmounted':
      return [finding.event.ref.context, finding.event.ref.name]
  }
}

const placeKeys = new WeakMap<Stack, string>()

/** A stack keeps its first key, or a problem would be listed again once its places are mapped. */
function placeKey({ stack }: Dispatch): string {
  const place = stack && placeOf(stack.frames)
  if (!stack || !place) return ''
  if (!placeKeys.has(stack)) placeKeys.set(stack, `${place.file}:${place.line}`)
  return placeKeys.get(stack) ?? ''
}

/** A generated id changes with each remount, but a label and the place of an unnamed handler do not. */
function handlerKey(turn: Run | Skip | undefined): string | undefined {
  const handler = turn?.handler
  if (!handler?.label) return turn?.name
  return handler.isUnnamed ? `${handler.label}#${handler.id}` : handler.label
}
