import { isLink } from '../values/links.ts'
import { isContainer, type Container, type Value } from '../values/value.ts'

/** Anywhere in a name, once its case and its separators are gone. */
const PARTS =
  /passw(or)?d|passphrase|passcode|secret|token|authori[sz]ation|cookie|credential|bearer|(api|access|private|signing|encryption|licen[cs]e)key|(card|cc|account)(num|no$|nr$)|creditcard|securitycode|sessionid/
/** Too short to look for inside other words. */
const WORDS = new Set([
  'pwd',
  'pw',
  'pass',
  'pin',
  'otp',
  'cvv',
  'cvv2',
  'cvc',
  'pan',
  'ssn',
  'iban',
  'jwt',
  'auth',
  'csrf',
  'xsrf',
])
/** The keys under which a form field, a header or a setting gives its own name. */
const NAMING_KEYS = ['name', 'field', 'key', 'header', 'id', 'type']
/** As in `card: { number }`, the name may say too little, and the digits the rest. */
const CARD_WORDS = new Set(['card', 'cc', 'number'])
const CARD_NUMBER = /^[2-6](?:[ -]?\d){13,18}$/

/**
 * Whether what stands under this name looks like a secret. A short word counts only for text or a number: `auth`
 * is as often the name of a whole feature.
 */
export function isSecret(name: Value | undefined, value: Value): boolean {
  if (typeof name !== 'string' || !canHideSomething(value)) return false
  if (PARTS.test(name.toLowerCase().replace(/[^a-z0-9]/g, ''))) return true
  if (isContainer(value) || isLink(value)) return false
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .split(/[^a-z0-9]+/)
  const isCard = typeof value !== 'object' && CARD_NUMBER.test(String(value))
  return words.some((word) => WORDS.has(word) || (isCard && CARD_WORDS.has(word)))
}

/** Also knows `['Authorization', x]` and `{ name: 'password', value: x }`. */
export function isSecretEntry({ type, keys, items }: Container, index: number): boolean {
  const value = items[index] ?? null
  if (!keys) return type === 'array' && items.length === 2 && index === 1 && isSecret(items[0], value)
  if (keys[index] !== 'value') return isSecret(keys[index], value)
  return NAMING_KEYS.some((naming) => isSecret(items[keys.indexOf(naming)], value))
}

/** That a token is missing is often the very bug, and gives nothing away. */
function canHideSomething(value: Value): boolean {
  if (typeof value !== 'object') return typeof value !== 'boolean' && value !== ''
  if (value === null) return false
  return isContainer(value)
    ? value.items.length > 0
    : !['undefined', 'function', 'getter', 'hole'].includes(value.type)
}
