import { isContainer, MAX_DEPTH, type Cut, type Value } from '../../../../bridge/values/value.ts'
import { cutOf, join } from './pieces.ts'

/** One copy asks the page for at most this many pieces. */
const MAX_PIECES = 100

/** A value with all that was cut from it loaded, as far as that worked. `failure` says why some is still missing. */
export async function loadWhole(
  root: Value,
  load: (cut: Cut) => Promise<Value | undefined>,
): Promise<{ value: Value; failure: string | undefined }> {
  let failure: string | undefined
  let pieces = 0

  const completeAll = async (values: readonly Value[], depth: number): Promise<Value[]> => {
    const whole: Value[] = []
    for (const value of values) whole.push(hasCut(value) ? await complete(value, depth) : value)
    return whole
  }

  const complete = async (start: Value, depth: number): Promise<Value> => {
    let value = start
    for (let cut = cutOf(value); cut; cut = cutOf(value)) {
      try {
        if (++pieces > MAX_PIECES || depth >= MAX_DEPTH) throw new Error('It is too large.')
        value = join(value, (await load(cut)) ?? null)
      } catch (error) {
        failure ??= error instanceof Error ? error.message : String(error)
        break
      }
    }
    if (!isContainer(value)) return value
    const keys = value.keys && { keys: await completeAll(value.keys, depth + 1) }
    return { ...value, ...keys, items: await completeAll(value.items, depth + 1) }
  }

  const [value = root] = await completeAll([root], 0)
  return { value, failure }
}

function hasCut(value: Value): boolean {
  if (cutOf(value)) return true
  return isContainer(value) && (value.items.some(hasCut) || value.keys?.some(hasCut) === true)
}
