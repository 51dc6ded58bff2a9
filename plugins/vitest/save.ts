import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import type { RunnerTask } from 'vitest'
import type { Recording } from '../../bridge/page/recording.ts'
import { howToRead, whyNotSaved } from '../how-to-read.ts'

/** Not in `test-results/`, which Playwright empties, and not hidden, since CI may skip a hidden folder in an upload. */
const FOLDER = resolve('actionscope-recordings')
const IGNORE_FILE = join(FOLDER, '.gitignore')
const NAME_LENGTH = 80

/** Writes a recording, and gives the words for the test's output. Gives none if it is empty. Never rejects. */
export async function save(recording: Recording, task: RunnerTask): Promise<string | undefined> {
  try {
    const text = await recording.export()
    const { entries } = JSON.parse(text) as { entries: { kind: string }[] }
    if (entries.every(({ kind }) => kind.startsWith('snapshot'))) return undefined
    const path = join(FOLDER, fileNameOf(task))
    mkdirSync(FOLDER, { recursive: true })
    if (!existsSync(IGNORE_FILE)) writeFileSync(IGNORE_FILE, '*\n')
    writeFileSync(path, text)
    return howToRead(path)
  } catch (error) {
    return whyNotSaved(error)
  }
}

/** The id tells apart tests of one name, and the projects that run one file. */
function fileNameOf({ id, name, file, result }: RunnerTask): string {
  const { retryCount, repeatCount } = result ?? {}
  const words = `${basename(file.name).split('.')[0]} ${name}`.slice(0, NAME_LENGTH)
  const parts = [words, id, repeatCount && `repeat${repeatCount}`, retryCount && `retry${retryCount}`]
  const safe = parts.filter(Boolean).join('-').replace(/\W+/g, '-').replace(/^-/, '')
  return `${safe}.actionscope.json`
}
