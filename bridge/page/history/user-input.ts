import type { Clock } from '../../clock.ts'
import type { UserInput } from '../../protocol/places.ts'

/** The inputs that are no `UIEvent`. */
const FORM_EVENTS = new Set([
  'submit',
  'reset',
  'change',
  'input',
  'paste',
  'cut',
  'copy',
  'scroll',
  'toggle',
])
/** The browser fires these as a result of a click or a key, within this time. */
const FOLLOW_UPS = new Set(['submit', 'reset', 'change', 'input', 'beforeinput', 'keypress'])
const FOLLOW_UP_MS = 50
/** Controls that are named by their own text. */
const NAMED_BY_TEXT =
  'button, a, summary, label, [role=button], [role=link], [role=tab], [role=menuitem], [role=option]'
const FIELD = 'input, textarea, select, [contenteditable]'
const NAME_LENGTH = 40

/** The DOM event of a user's input, if the code that runs now is handling one. */
export function currentInputEvent(): Event | undefined {
  const event: unknown = Reflect.get(globalThis, 'event')
  if (!event || typeof UIEvent !== 'function' || !(event instanceof Event)) return undefined
  return event instanceof UIEvent || FORM_EVENTS.has(event.type) ? event : undefined
}

/** Describes the user's inputs, and tells one from the next. It adds no listener, and holds no event or element. */
export class InputTracker {
  readonly #clock: Clock
  readonly #nextId: () => number
  readonly #inputs = new WeakMap<Event, UserInput>()
  #last: { id: number; types: Set<string>; timeStamp: number; seenAt: number } | undefined

  constructor(clock: Clock, nextId: () => number) {
    this.#clock = clock
    this.#nextId = nextId
  }

  current(): UserInput | undefined {
    const event = currentInputEvent()
    if (!event) return undefined
    let input = this.#inputs.get(event)
    if (!input)
      this.#inputs.set(
        event,
        (input = { id: this.#idOf(event), type: event.type, target: describeTarget(event) }),
      )
    if (this.#last?.id === input.id) this.#last.seenAt = this.#clock.now()
    return input
  }

  #idOf({ type, timeStamp }: Event): number {
    let last = this.#last
    const follows =
      last &&
      (timeStamp === last.timeStamp ||
        (FOLLOW_UPS.has(type) && this.#clock.now() - last.seenAt < FOLLOW_UP_MS))
    if (!last || !follows || last.types.has(type))
      last = this.#last = { id: this.#nextId(), types: new Set(), timeStamp, seenAt: 0 }
    last.types.add(type)
    return last.id
  }
}

/** Such as `button "Pay"`. It never reads a field's value, or text that the user can edit. */
function describeTarget(event: Event): string {
  try {
    const target = event.composedPath()[0]
    if (!(target instanceof Element)) return 'the page'
    const element = target.closest(FIELD) ?? target.closest(NAMED_BY_TEXT) ?? target
    const role = element.getAttribute('role') ?? (element.localName === 'a' ? 'link' : element.localName)
    const name = nameOf(element)?.replace(/\s+/g, ' ').trim()
    if (!name) return role
    // From its characters, or the slice would keep all of the text in memory.
    return `${role} "${name.length > NAME_LENGTH ? `${Array.from(name.slice(0, NAME_LENGTH)).join('')}…` : name}"`
  } catch {
    // A form's fields hide its methods of the same name.
    return 'the page'
  }
}

function nameOf(element: Element): string | undefined {
  const { labels } = element as Partial<HTMLInputElement>
  const names = [
    element.getAttribute('aria-label'),
    labels?.[0] && fixedTextOf(labels[0]),
    element.matches(NAMED_BY_TEXT) && fixedTextOf(element),
    element.matches('input:is([type=submit], [type=button], [type=reset])') && element.getAttribute('value'),
    ...['title', 'placeholder', 'name', 'id'].map((attribute) => element.getAttribute(attribute)),
  ]
  return names.find((name): name is string => typeof name === 'string' && name.trim() !== '')
}

function fixedTextOf(node: Node): string {
  if (node.nodeType === Node.TEXT_NODE) return node.nodeValue ?? ''
  return node instanceof Element && node.matches(FIELD)
    ? ''
    : Array.from(node.childNodes, fixedTextOf).join('')
}
