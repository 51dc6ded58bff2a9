import { STATUSES } from '../analysis/filters/row-rules.ts'
import { readTextFilter } from '../analysis/filters/text-filter.ts'
import { InputError } from '../analysis/input-error.ts'
import { nearest } from '../analysis/nearest.ts'

/** A flag with a `value` takes one, and `read` checks it. */
export type Flag = { readonly help: string } & (
  | { readonly value?: undefined }
  | { readonly value: string; readonly read: (text: string, flag: string) => unknown }
)

/** The panel's choices, by the word that is typed for each. */
const STATUS_WORDS = new Map([...STATUSES.keys()].map((status) => [toWord(status), status]))
/** The other statuses that `--json` gives an action or a write. */
const JSON_STATUSES = ['error', 'dropped', 'pending', 'unknown', 'written', 'equal', 'rejected', 'catch-up']

/** Every flag. Each question lists those that it takes, but for `page`, which belongs to the source. */
export const FLAGS = {
  fail: { help: 'Exit with 1 if there is a problem' },
  grep: {
    value: 'text',
    read: readGrep,
    help: 'Only those with this text, or /regexp/, in the name or payload; --grep=-text for the others',
  },
  status: {
    value: 'status',
    read: readStatus,
    help: `Only those that are: ${[...STATUS_WORDS.keys()].join(', ')}; or any status of --json`,
  },
  last: { value: 'n', read: readCount, help: 'Only the last n' },
  at: { value: 'id', read: (text) => text, help: 'As it was once that action or write was done' },
  depth: { value: 'n', read: readCount, help: 'Open the value n levels deep' },
  page: {
    value: 'page',
    read: (text) => text,
    help: 'With any question: which open page of a dev server, by its number, path or title',
  },
  all: { help: 'Leave nothing out; without it an answer fits in about 60 lines' },
  json: { help: 'Print JSON; see node_modules/actionscope/docs/terminal.md for its shapes' },
} satisfies Record<string, Flag>

export type FlagName = keyof typeof FLAGS

/** The flags that were given. */
export type Flags = {
  readonly [Name in FlagName]?: (typeof FLAGS)[Name] extends { read: (...args: never[]) => infer Read }
    ? Read
    : true
}

function readCount(text: string, flag: string): number {
  if (/^\d+$/.test(text) && Number(text) > 0) return Number(text)
  throw new InputError(`${flag} takes a whole number from 1, not "${text}".`)
}

function readGrep(text: string): string {
  const { mistake } = readTextFilter(text)
  if (mistake) throw new InputError(`--grep ${mistake}`)
  return text
}

function readStatus(text: string): string {
  const status = STATUS_WORDS.get(toWord(text)) ?? JSON_STATUSES.find((word) => word === toWord(text))
  if (status) return status
  const words = [...STATUS_WORDS.keys(), ...JSON_STATUSES]
  throw new InputError(
    `There is no status "${text}"; the nearest is ${nearest(text, words)}, of ${words.join(', ')}.`,
  )
}

/** A status as it is typed. */
function toWord(status: string): string {
  return status.toLowerCase().replaceAll(' ', '-')
}
