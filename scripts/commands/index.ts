import { Failure } from '../failure.ts'
import { bench } from './bench.ts'
import { build } from './build.ts'
import { dev } from './dev.ts'
import { docs } from './docs.ts'
import { e2e } from './e2e.ts'
import { icons } from './icons.ts'
import { library } from './library.ts'
import { packageExtension } from './package.ts'
import { start } from './start.ts'
import { test } from './test.ts'

const commands: Record<string, (args: string[]) => Promise<void>> = {
  bench,
  build,
  dev,
  docs,
  e2e,
  icons,
  library,
  package: packageExtension,
  start,
  test,
}

/** Runs one of the project's commands, for `scripts/run.js`. */
export async function runCommand(name: string, args: string[]): Promise<void> {
  try {
    const command = commands[name]
    if (!command)
      throw new Failure(`Unknown command "${name}". Use one of: ${Object.keys(commands).join(', ')}.`)
    await command(args)
  } catch (error) {
    console.error(error instanceof Failure ? `\n${error.message}` : error)
    process.exit(1)
  }
}
