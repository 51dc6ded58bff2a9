import { editDistance } from '../runtime/edit-distance.ts'

/** Only so much of a name is compared: the work grows with the square of the length. */
const COMPARED = 60

/** The name that is most like `typed`, however far off. One that holds it, or that it holds, counts as close. */
export function nearest(typed: string, names: Iterable<string>): string | undefined {
  const simplify = (name: string): string => name.slice(0, COMPARED).toLowerCase()
  const wanted = simplify(typed)
  let best: { name: string; distance: number } | undefined
  for (const name of names) {
    const other = simplify(name)
    const edits = editDistance(wanted, other)
    const overlaps =
      Math.min(wanted.length, other.length) > 2 && (other.includes(wanted) || wanted.includes(other))
    const distance = overlaps ? Math.min(edits, 1 + edits / COMPARED) : edits
    if (!best || distance < best.distance) best = { name, distance }
  }
  return best?.name
}
