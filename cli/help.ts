import { FLAGS, type Flag } from './flags.ts'
import { COMMAND } from './output/command-line.ts'
import { QUESTIONS } from './questions.ts'

export function helpText(): string {
  const questions = [...QUESTIONS].flatMap(([name, { operand, flags, help }]) => [
    `  ${[name, '<source>', operand, ...flags.map((flag) => `[--${flag}]`)].filter(Boolean).join(' ')}`,
    `      ${help}`,
  ])
  const flags = Object.entries<Flag>(FLAGS).map(
    ([name, { value, help }]) => `  ${`--${name}${value ? ` <${value}>` : ''}`.padEnd(19)}${help}`,
  )
  return `Tells what an app did, from an Actionscope recording.

Usage: ${COMMAND} <question> <source> [flags]

Questions:
${questions.join('\n')}

Flags:
${flags.join('\n')}
  --help, --version

<source>      A recording (.actionscope.json, also in a gzip or zip), or - for standard input.
              Or a dev server with the plugin of actionscope/vite, to ask its open page: localhost:5173.
<id>          As the answers show it: 14, or 2:14 after the page was loaded a second time.
<store.path>  A store's name, then keys: cart.total, 'cart.items[0]', 'users["a b"]', 'prices.get("tea")'.
              Stores that share a name have a number, which summary shows: 'cart#12.total'.

Exit code: 0 for an answer, 1 if --fail found a problem, 2 for bad input or usage.

To find a bug, read the problems. If none fits, find the wrong value and ask why:
  ${COMMAND} problems run.json
  ${COMMAND} state run.json
  ${COMMAND} why run.json cart.total
  ${COMMAND} action run.json 14
`
}
