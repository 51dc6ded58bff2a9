import { minifySync, normalizePath, type Plugin } from 'vite'
import { inProject } from '../paths.ts'

/**
 * Properties that only the runtime's own code uses, the most frequent first. An app's minifier cannot know that, so
 * the library build shortens them. `short-names.test.ts` refuses a name that is not safe.
 */
export const INTERNAL_NAMES = `
  frame registration config abortedBy ordinal gate settings table isSettled options place registrations shared
  isActive pipeline hook statistics visibility abandon active onSettled runMode attempt drop describe cancel
  order stop where listeners actions create failedLoop parent reportError resume undo blocker getAborter
  hasWinner held queue runner waitsFor slots acquire blocks concurrency createRun end hasEnded modes onThrow
  onUndo origin remove replaces start timer list slot abandonAll aborter detail fail failures holders
  isAttached isMeasured isRevoked latest listAll listener outcome release replaceHandler requestJump shownAt
  successorOf unsettled wait waiting dispose notify ordered addResult admit cancelAll createSetter endHandler
  errorListeners extendedResult failure hold isConfirmed isPlain jumper load metricsOf newest onReturn pass
  pause proceed promiseReport promiseResults refill resumeInQueue successes timeOut report reset
  readServerValue targets useItemList addRun begin callHandler cancellable commit createAborter
  findHandlerGate finish isAbortError isInsideLoop isOpen isRunning manager meter onTimeout opensAt owned
  position previous queueWidth removeId returned selector startedAt statsOf stopListening take takeOver
  takeTurn thrown totals useQueue useUp owner connect added history dom indexOfItem reading useMembership
  waitFor bindings flush inputs render tree adapt beginCommit checkForMove close defaults expect indexOfValue
  invoke isSame listen nextRender redefine renderAllItems repeats requestFlush unbind observed subject
  revision
`
  .trim()
  .split(/\s+/)

/** In the order that the minifier uses for variables, which helps gzip. */
const LETTERS = 'etnriaoscludfpmhg_vybxSCwT'
/** Pairs of the most common letters compress better than rare letters do. */
const PAIRED = 12

/** Gives the internal properties their short names in each module of the runtime, alike in every format. */
export function shortNames(): Plugin {
  const cache = Object.fromEntries(INTERNAL_NAMES.map((name, index) => [name, shortName(index)]))
  const include = new RegExp(`^(${INTERNAL_NAMES.join('|')})$`)
  const runtime = `${normalizePath(inProject('runtime'))}/`
  return {
    name: 'actionscope:short-names',
    enforce: 'post',
    transform(source, id) {
      if (!normalizePath(id).startsWith(runtime)) return undefined
      const { code, map, errors } = minifySync(`${id}.js`, source, {
        module: true,
        compress: false,
        mangle: false,
        mangleProps: { include, cache },
        codegen: { removeWhitespace: false },
        sourcemap: true,
      })
      if (errors[0]) this.error(errors[0].message)
      return { code, map: map ?? null }
    },
  }
}

function shortName(index: number): string {
  const pair = index - LETTERS.length
  return pair < 0
    ? LETTERS.charAt(index)
    : LETTERS.charAt(pair % PAIRED) + LETTERS.charAt(Math.floor(pair / PAIRED))
}
