import { isContainer, type Container, type Value } from './value.ts'

const BARE_KEY = /^[A-Za-z_$][\w$]*$/
/** Characters that show as nothing, or as a plain space. Those that join or style an emoji are left alone. */
const INVISIBLE = /(?! |(?<=\p{Emoji}\ufe0f?)(?:\u200d|\ufe0f))[\p{Cc}\p{Cf}\p{Z}\p{DI}\u2800]/gu

/** One line that shows about `room` characters of a value, in the way of a browser's console. */
export function preview(value: Value, room = 100): string {
  if (typeof value === 'string') return quote(value, room, false)
  if (typeof value !== 'object' || value === null) return String(value)
  if (isContainer(value)) return previewContainer(value, room)
  if (value.type === 'string') return quote(value.text, room, true)
  // Where there is little room, the date says more than the name of its class.
  if (value.type === 'temporal' && value.text.length > room)
    return shorten(value.text.replace(/^\S+ /, ''), room, false)
  if (value.type === 'link') return `↗ ${shorten(value.text, room, false)}`
  if (value.type === 'binary') return `${value.name ?? ''} [${shorten(value.text, room, !!value.cut)}]`
  return shorten(value.text, room, !!value.cut)
}

/** A key as it stands before the colon. */
export function previewKey(key: Value, into: Container['type']): string {
  return into !== 'map' && typeof key === 'string' && isBareKey(key)
    ? shorten(key, 60, false)
    : preview(key, 60)
}

/** Whether a key can follow a dot. */
export function isBareKey(key: string): boolean {
  return BARE_KEY.test(key)
}

/** A container's type, and its size where that says something. */
export function titleOf(container: Container): string {
  const size = container.items.length + (container.cut?.rest ?? 0)
  switch (container.type) {
    case 'array':
      return `${container.name ?? 'Array'}(${size})`
    case 'map':
      return `${container.name ?? 'Map'}(${size})`
    case 'set':
      return `${container.name ?? 'Set'}(${size})`
    case 'error':
      return container.name ?? 'Error'
    case 'object':
      return container.name ?? ''
  }
}

function previewContainer(container: Container, room: number): string {
  const { type, keys, items } = container
  const title = titleOf(container)
  if (type === 'error') {
    const [name, message] = items
    return shorten(
      [typeof name === 'string' ? name : title, typeof message === 'string' && message]
        .filter(Boolean)
        .join(': '),
      room,
      false,
    )
  }

  const parts: string[] = []
  let used = title.length
  for (const [index, item] of items.entries()) {
    if (used >= room) break
    const text =
      isContainer(item) && item.type !== 'error' ? titleOf(item) || '{…}' : preview(item, Math.min(room, 40))
    const key = keys ? `${previewKey(keys[index] ?? null, type)}${type === 'map' ? ' => ' : ': '}` : ''
    parts.push(key + text)
    used += key.length + text.length + 2
  }
  if (parts.length < items.length || container.cut) parts.push('…')
  const body = type === 'array' ? `[${parts.join(', ')}]` : `{${parts.join(', ')}}`
  return title && (parts.length > 0 || type !== 'array') ? `${title} ${body}` : body
}

/** Text as it stands between quotes, with an escape for each invisible character, and for each match of `more`. */
export function escapeText(text: string, more?: RegExp): string {
  const escaped = escapeInvisible(JSON.stringify(text).slice(1, -1))
  return more ? escaped.replace(more, escapeCharacter) : escaped
}

/** Puts an escape in place of each character that cannot be seen: controls, line breaks and direction marks too. */
export function escapeInvisible(text: string, escape = escapeCharacter): string {
  return text.replace(INVISIBLE, escape)
}

function escapeCharacter(character: string): string {
  const digits = (character.codePointAt(0) ?? 0).toString(16).padStart(4, '0')
  return digits.length > 4 ? `\\u{${digits}}` : `\\u${digits}`
}

function quote(text: string, room: number, isCut: boolean): string {
  return `"${escapeText(shorten(text, room, isCut))}"`
}

function shorten(text: string, room: number, isCut: boolean): string {
  return text.length > room || isCut ? `${text.slice(0, room)}…` : text
}
