import type { Frame } from '../../protocol/places.ts'
import { dependencyName, findOwnRoot, withoutQuery } from './paths.ts'
import type { OriginalFrame, Script } from './script.ts'
import { functionAt } from './source-text.ts'
import { captureStack, parseStack, stackTextOf, type ServedFrame } from './stack-text.ts'

// The names of React's own functions, which its development builds keep in versions 18 and 19.
const EFFECT =
  /^(commitHook|commitClass|commitLayoutEffect|commitPassive|commitAttachRef|safelyCall|safelyDetachRef)/
const RENDER = /^(renderWithHooks|beginWork|finishClassComponent)/
/** The ways into Actionscope. A minifier keeps the names of methods. */
const ENTRY = /^(setValue|update|setState|dispatch|dispatchWithResult|register|useActionHandler|addLog)$/
/** The method of `Causes` in which a handler is called. */
const RUN_START = 'within'

/** A call in a stack, and what is known so far of its script. */
export interface Call {
  readonly served: ServedFrame
  /** Set for a file that is all a dependency's. Its map is not read. */
  readonly dependency: string | undefined
  /** `null` if it cannot be read, and absent until that is known. */
  script?: Script | null | undefined
  original?: OriginalFrame | undefined
}

/** Where Actionscope is served from. */
interface OwnAddress {
  /** Its folder, if its files are served one by one. */
  readonly root: string | undefined
  /** The script that holds the recorder, if it is bundled with the app's code. */
  readonly bundle: string | undefined
}

let own: OwnAddress | undefined

export function ownAddress(): OwnAddress {
  if (own) return own
  const url = parseStack(stackTextOf(captureStack(1)))[0]?.url ?? ''
  const root = findOwnRoot([withoutQuery(url)])
  return (own = { root, bundle: dependencyName(withoutQuery(url), root) === undefined ? url : undefined })
}

/** One distinct stack. It holds only text, so it keeps nothing of the app alive. */
export class Stack {
  readonly calls: readonly Call[]
  /** It goes down as far as the call of a handler. */
  readonly reachesRun: boolean
  /** What React was doing, if it is on the call stack, and nearer than any handler. */
  readonly reactPhase: 'effect' | 'render' | undefined
  /** Its id in the history, while it is there. */
  id: number | undefined
  /** How many handlers and registers name it. */
  users = 0
  /** It has happened with no handler in flight that could be behind it, so it is no handler's work. */
  isIndependent = false
  /** The recorder captured it, so its first frames are Actionscope's. The stack of an error starts anywhere. */
  readonly #isCaptured: boolean

  constructor(text: string, isCaptured: boolean) {
    this.#isCaptured = isCaptured
    this.calls = parseStack(text).map((served) => ({
      served,
      dependency: dependencyName(withoutQuery(served.url), ownAddress().root),
    }))
    const inReact = this.#callsInReact()
    const runStart = this.calls.find(({ served }) => served.name === RUN_START)
    this.reachesRun = runStart !== undefined
    const name = runStart && !inReact.includes(runStart) ? undefined : inReact[0]?.served.name
    this.reactPhase = name === undefined ? undefined : EFFECT.test(name) ? 'effect' : 'render'
  }

  /** The calls above React's, which are the same on a first render and on a later one. */
  appCalls(): ServedFrame[] {
    const above = this.calls.slice(0, this.calls.length - this.#callsInReact().length)
    return above.filter(({ dependency }) => dependency === undefined).map(({ served }) => served)
  }

  /** `ownRoot` is Actionscope's folder, as a bundle's comments name it. */
  toFrames(ownRoot: string | undefined): Frame[] {
    const ownCalls = this.#isCaptured ? this.#countOwnCalls() : 0
    return this.calls.map(({ served, dependency, script, original }, index): Frame => {
      const { line, column } = original ?? served
      const isFolded =
        original?.isFolded ??
        (dependency !== undefined || (script?.isDependencyAt(served.line, ownRoot) ?? index < ownCalls))
      return {
        function: original ? original.function : functionAt(script?.lines ?? [], line, column, served.name),
        file: original?.file ?? dependency ?? withoutQuery(served.url),
        line,
        column,
        mapping: original ? 'mapped' : script === undefined ? 'pending' : 'none',
        isFolded: isFolded || undefined,
      }
    })
  }

  #callsInReact(): readonly Call[] {
    const first = this.calls.findIndex(
      ({ served: { name = '', isAsync } }) => !isAsync && (EFFECT.test(name) || RENDER.test(name)),
    )
    return first < 0 ? [] : this.calls.slice(first)
  }

  /** In a bundle that has no map and no comments, only the names tell where Actionscope's frames end. */
  #countOwnCalls(): number {
    if (this.calls[0]?.dependency !== undefined) return 0
    const isEntry = this.calls.map(({ served }) => ENTRY.test(served.name ?? ''))
    const end = isEntry.findIndex((entry, index) => entry && !isEntry[index + 1])
    return end < 0 ? this.calls.length : end + 1
  }
}
