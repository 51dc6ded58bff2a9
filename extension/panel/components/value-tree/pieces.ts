import { isContainer, isLeaf, type Cut, type Value } from '../../../../bridge/values/value.ts'

/** What was loaded to continue after a cut, by `pieceName`. */
export type Pieces = ReadonlyMap<string, Value>

/** A unique name for a cut. */
export function pieceName({ handle, at }: Cut): string {
  return `${handle}:${at}`
}

export function cutOf(value: Value): Cut | undefined {
  return typeof value === 'object' ? value?.cut : undefined
}

export function withPieces(start: Value, pieces: Pieces): Value {
  let value = start
  for (let cut = cutOf(value); cut; cut = cutOf(value)) {
    const piece = pieces.get(pieceName(cut))
    if (piece === undefined) break
    value = join(value, piece)
    // A page that answers with the same cut again would make this endless.
    if ((cutOf(value)?.at ?? Infinity) <= cut.at) break
  }
  return value
}

/** A value with the piece that follows its cut. */
export function join(head: Value, tail: Value): Value {
  const cut = cutOf(tail)
  if (isContainer(head) && isContainer(tail) && head.type === tail.type) {
    const { type, name, id, keys, items } = head
    return {
      type,
      items: [...items, ...tail.items],
      ...(name !== undefined && { name }),
      ...(id !== undefined && { id }),
      ...(keys && { keys: [...keys, ...(tail.keys ?? [])] }),
      ...(cut && { cut }),
    }
  }
  const text = isLeaf(tail) ? tail.text : tail
  if (!isLeaf(head) || typeof text !== 'string') return tail
  const whole = head.text + (head.type === 'binary' ? ', ' : '') + text
  if (head.type === 'string' && !cut) return whole
  return {
    type: head.type,
    text: whole,
    ...(head.name !== undefined && { name: head.name }),
    ...(cut && { cut }),
  }
}
