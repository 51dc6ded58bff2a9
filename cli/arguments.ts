import { statSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { InputError } from '../analysis/input-error.ts'
import { nearest } from '../analysis/nearest.ts'
import { FLAGS, type Flag, type Flags } from './flags.ts'
import { addressIn } from './live-source.ts'
import { COMMAND } from './output/command-line.ts'
import type { Question } from './question.ts'
import { QUESTIONS } from './questions.ts'

interface Request {
  readonly question: Question
  readonly source: string
  readonly operand: string | undefined
  readonly flags: Flags
}

interface GivenFlag {
  readonly name: string
  readonly rawName: string
  readonly value: string | undefined
  readonly inlineValue: boolean | undefined
}

const KNOWN_FLAGS = new Map<string, Flag>(Object.entries(FLAGS))

/** Throws a sentence that says what is wrong with the command line. */
export function readArguments(args: readonly string[]): Request | 'help' | 'version' {
  const options = Object.fromEntries(
    [...KNOWN_FLAGS].map(([name, { value }]) => [name, { type: value ? 'string' : 'boolean' } as const]),
  )
  // The strict mode's messages would name neither the question nor the nearest flag.
  const { tokens, positionals } = parseArgs({ args: [...args], options, strict: false, tokens: true })
  const given = tokens.filter((token) => token.kind === 'option')
  const isGiven = (...names: string[]): boolean =>
    given.some(({ index }) => names.includes(args[index] ?? ''))
  const [name, source, operand, extra] = positionals
  if (isGiven('--help', '-h') || name === 'help') return 'help'
  if (isGiven('--version', '-v')) return 'version'

  if (name === undefined) throw new InputError(`Ask a question; ${COMMAND} --help lists them.`)
  const question = QUESTIONS.get(name)
  if (!question) throw new InputError(describeWrongQuestion(name, source))
  const flags = readFlags(
    name,
    question,
    given.map((token) => ({ ...token, rawName: args[token.index]?.split('=')[0] ?? '' })),
  )
  const usage = `${COMMAND} ${name} <source>${question.operand ? ` ${question.operand}` : ''}`
  if (!source) throw new InputError(`The source is missing: ${usage}`)
  if (operand === undefined && question.operand?.startsWith('<'))
    throw new InputError(`${name} needs both a source and ${question.operand}: ${usage}`)
  const surplus = question.operand ? extra : operand
  if (surplus !== undefined) throw new InputError(`"${surplus}" is one argument too many: ${usage}`)
  if (operand !== undefined && !isSource(source) && isSource(operand))
    throw new InputError(`The source comes second, before "${source}": ${usage}`)
  return { question, source, operand, flags }
}

function isSource(text: string): boolean {
  if (text === '-' || addressIn(text)) return true
  try {
    return !statSync(text).isDirectory()
  } catch {
    return false
  }
}

function describeWrongQuestion(name: string, next: string | undefined): string {
  if (next === undefined ? /[./]/.test(name) : QUESTIONS.has(next))
    return `The question comes before the source: ${COMMAND} ${next ?? 'summary'} <source>`
  const names = [...QUESTIONS.keys()]
  return `There is no question "${name}"; the nearest is ${nearest(name, names)}, of ${names.join(', ')}.`
}

function readFlags(asked: string, question: Question, given: readonly GivenFlag[]): Flags {
  const flags: Record<string, unknown> = {}
  const taken: readonly string[] = question.flags
  for (const { name, rawName, value, inlineValue } of given) {
    const flag = KNOWN_FLAGS.get(name)
    if (!flag) {
      const near = nearest(rawName.replace(/^-+/, ''), [...taken, 'page', 'help'])
      throw new InputError(`There is no flag ${rawName}; the nearest for ${asked} is --${near}.`)
    }
    if (name !== 'page' && !taken.includes(name))
      throw new InputError(`${rawName} does not apply to ${asked}, which takes --${taken.join(', --')}.`)
    if (name in flags) throw new InputError(`${rawName} is given twice.`)
    if (flag.value === undefined) {
      if (value !== undefined) throw new InputError(`${rawName} takes no value.`)
      flags[name] = true
    } else {
      if (!value?.trim() || (!inlineValue && value.startsWith('--')))
        throw new InputError(`${rawName} needs a value: ${rawName} <${flag.value}>`)
      flags[name] = flag.read(value, rawName)
    }
  }
  return flags
}
