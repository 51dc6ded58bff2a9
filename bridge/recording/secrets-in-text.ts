import { isSecret } from './secret-keys.ts'

/** Each finds a name and, where the match ends, its value. A value is only looked ahead at: it may hold another pair. */
const PAIRS = [
  // `name=value` and `user[name]=value`, as in an address, a form's body or a cookie.
  /(?<![\w.%[\]-])(?<name>[\w.%[\]-]{1,64})=(?=(?<value>[^&;#\s"']{1,4096}))/g,
  // A member of JSON, as in a request's body.
  /"(?<name>[^"\\]{1,64})"\s*:\s*"(?=(?<value>(?:[^"\\]|\\.){1,4096}))/g,
  /"(?<name>[^"\\]{1,64})"\s*:\s*(?=(?<value>\d+))/g,
  // A header's value, where it has a digit and so is no word of a sentence.
  /\b(?<name>Bearer) (?=(?<value>[\w.~+/-]{0,4096}\d[\w.~+/=-]*))/g,
  // The password in an address.
  /:\/\/[^\s:/@]{0,256}:(?=(?<value>[^\s/@]{1,256})@)/g,
]
const MAY_HAVE_PAIR = /[=:]|Bearer /
/** What is left of a value that is longer than a pattern looks. */
const REST = /[^&;#\s"']*/y
const LONGEST = 4096
/** As elsewhere, that a secret is missing is no secret. */
const NOTHING = /^(?:undefined|null|true|false|\(masked\))$/

/** Where a text has values under secret-looking names, as `[start, end]`, in order. They may overlap. */
export function secretsInText(text: string): [number, number][] {
  const found: [number, number][] = []
  if (!MAY_HAVE_PAIR.test(text)) return found
  for (const pair of PAIRS) {
    for (const { 0: before, index, groups } of text.matchAll(pair)) {
      const { name = 'password', value = '' } = groups ?? {}
      if (NOTHING.test(value) || !isSecret(name, value)) continue
      const start = index + before.length
      REST.lastIndex = start + value.length
      const rest = value.length < LONGEST ? '' : (REST.exec(text)?.[0] ?? '')
      found.push([start, start + value.length + rest.length])
    }
  }
  return found.sort(([a], [b]) => a - b)
}
