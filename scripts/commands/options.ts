import { Failure } from '../failure.ts'

/** Throws if a command was given an argument that it does not know. */
export function checkOptions(args: string[], known: string[] = []): void {
  const unknown = args.find((arg) => !known.includes(arg))
  if (unknown !== undefined)
    throw new Failure(`Unknown option "${unknown}". This command takes ${known.join(', ') || 'none'}.`)
}
