import { isNode } from '../realms.ts'

/** Mounts a target, or unmounts with `null`. For a DOM node it gives a function that unmounts that node alone. */
export type TargetSetter = (target: object | null | undefined) => (() => void) | undefined

/**
 * Lets several setters share one place, as an element that is leaving does with the one that replaces it. The
 * place shows the latest target that is still mounted. Gives the function that makes each setter.
 */
export function shareTarget(show: (target: object | undefined) => void): () => TargetSetter {
  /** The latest last. */
  const mounted = new Map<object, TargetSetter>()
  let shown: object | undefined

  function remove(isLeaving: (target: object, setter: TargetSetter) => boolean): undefined {
    for (const [target, setter] of mounted) {
      // Of the targets that were replaced, only a node in the document is still in use, and may come back.
      const isGone = target !== shown && !(isNode(target) && target.isConnected)
      if (isGone || isLeaving(target, setter)) mounted.delete(target)
    }
    show((shown = [...mounted.keys()].pop()))
  }

  return () => {
    let hasMounted = false
    const set: TargetSetter = (target) => {
      // A setter that never mounted anything can only mean the targets of the others.
      if (!target) return remove((_, setter) => setter === set || !hasMounted)
      hasMounted = true
      mounted.delete(target)
      mounted.set((shown = target), set)
      remove(() => false)
      return isNode(target) ? () => remove((other) => other === target) : undefined
    }
    return set
  }
}
