import type { Entry } from '../../protocol/baseline.ts'
import { REDACTED } from '../../values/redaction.ts'
import { isContainer, isLeaf, type Value } from '../../values/value.ts'
import { redactorOf, type Settings } from '../options.ts'

/**
 * Hides, as a whole, each value that was described before the rule was known and that the rule might have touched.
 * Only a list of keys can judge a description. A store's value is not described until it is read, and so stays.
 */
export function redactLate(entry: Entry, settings: Settings): Entry {
  const rule = Array.isArray(settings.redact) ? redactorOf(settings) : undefined
  const isNamed = (key: Value): boolean => rule?.(keyText(key), undefined) ?? true
  const hasNamed = (value: Value): boolean =>
    isContainer(value) &&
    ((value.keys ?? []).some((key) => isNamed(key) || hasNamed(key)) || value.items.some(hasNamed))
  const hide = (value: Value): Value => (isNamed('') || hasNamed(value) ? REDACTED : value)

  switch (entry.kind) {
    case 'dispatch':
    case 'run-payload':
      return { ...entry, payload: hide(entry.payload) }
    case 'run-end':
      return entry.value === undefined ? entry : { ...entry, value: hide(entry.value) }
    case 'dispatch-end':
      return entry.error === undefined ? entry : { ...entry, error: hide(entry.error) }
    case 'log':
      // The details may be a summary, in which no key can be told.
      return entry.details === undefined ? entry : { ...entry, details: REDACTED }
    case 'write':
      return entry.changedInPlace
        ? { ...entry, changedInPlace: [{ path: [], before: REDACTED, after: REDACTED }] }
        : entry
    case 'ref':
    case 'mount':
      return entry.target?.startsWith('{') ? { ...entry, target: REDACTED.text } : entry
    default:
      return entry
  }
}

/** As the rule would have got it. */
function keyText(key: Value): string {
  if (isContainer(key)) return ''
  return isLeaf(key) ? key.text.replace(/^Symbol\((.*)\)$/s, '$1') : String(key)
}
