import { mkdirSync, readdirSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { waitFor } from '../../scripts/browsers/wait-for.ts'

/** What the browsers call a download that is not complete. */
const PARTIAL = /^\.|\.(crdownload|part)$/

/** Does `act`, and gives the path of the download that then arrives in `folder`, which must be empty. */
export async function savedIn(folder: string, act: () => Promise<void>): Promise<string> {
  mkdirSync(folder, { recursive: true })
  await act()
  return waitFor('the saved file', () => {
    const [name, other] = readdirSync(folder)
    if (name === undefined || other !== undefined || PARTIAL.test(name)) return undefined
    // Firefox holds the name with an empty file meanwhile.
    return statSync(join(folder, name)).size > 0 ? join(folder, name) : undefined
  })
}
