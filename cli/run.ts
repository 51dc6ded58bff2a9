import { createRequire } from 'node:module'
import { describeLosses, describeOrphans } from '../analysis/answers/losses.ts'
import { InputError } from '../analysis/input-error.ts'
import type { OpenedRecording } from '../analysis/recordings/open-recording.ts'
import { readArguments } from './arguments.ts'
import { helpText } from './help.ts'
import { commandLine } from './output/command-line.ts'
import { printJson, printLines, type Line } from './output/print.ts'
import { openSource } from './source.ts'
import type { Terminal } from './terminal.ts'

/** Answers one command line, and gives its exit code. */
export async function run(args: readonly string[], terminal: Terminal): Promise<number> {
  const { stdout, stderr, env } = terminal
  try {
    const request = readArguments(args)
    if (typeof request === 'string') {
      stdout.write(request === 'help' ? helpText() : `${readVersion()}\n`)
      return 0
    }
    const { question, source, operand, flags } = request
    const { file, recording } = await openSource(source, flags.page, terminal)
    const page = flags.page === undefined ? [] : ['--page', flags.page]
    const command = (name: string, ...rest: string[]): Line => commandLine(name, source, [...page, ...rest])
    const {
      data,
      lines,
      exitCode = 0,
    } = await question.answer({ source, file, recording, operand, flags, command })
    const warnings = warningsOf(recording)
    if (flags.json) stdout.write(printJson({ ...data(), warnings }))
    else {
      const hasColour = stdout.isTTY === true && !env['NO_COLOR'] && env['TERM'] !== 'dumb'
      const notes = warnings.map((text): Line => [{ tone: 'warn', text }])
      stdout.write(printLines([...lines(), ...notes], { hasColour, isWhole: flags.all === true }))
    }
    return exitCode
  } catch (error) {
    const text =
      error instanceof InputError ? error.message : `Actionscope could not answer: ${String(error)}`
    stderr.write(printLines([[text]], { hasColour: false, isWhole: false }))
    return 2
  }
}

function warningsOf({ session, orphans }: OpenedRecording): string[] {
  const losses = describeLosses({ session, isRecording: true }, 0)
  return [losses, orphans > 0 ? describeOrphans(orphans) : ''].filter(Boolean)
}

function readVersion(): string {
  return (createRequire(import.meta.url)('actionscope/package.json') as { version: string }).version
}
