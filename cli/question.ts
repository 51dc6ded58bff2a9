import type { OpenedRecording } from '../analysis/recordings/open-recording.ts'
import type { FlagName, Flags } from './flags.ts'
import type { Line } from './output/print.ts'

/** All that a question is answered from. */
export interface Asked {
  /** As it was typed. */
  readonly source: string
  /** The source as it was read. */
  readonly file: Blob
  readonly recording: OpenedRecording
  /** What follows the source. */
  readonly operand: string | undefined
  readonly flags: Flags
  /** A line to paste, which asks another question of the same source. */
  readonly command: (question: string, ...rest: string[]) => Line
}

/** Only the form that is printed is worked out. */
export interface Answer {
  /** For `--json`. Its shape is public: see docs/terminal.md. */
  readonly data: () => object
  readonly lines: () => Line[]
  readonly exitCode?: number
}

export interface Question {
  /** As the help shows it: `<id>` if it is required, `[id]` if not. */
  readonly operand?: string
  readonly flags: readonly FlagName[]
  readonly help: string
  readonly answer: (asked: Asked) => Answer | Promise<Answer>
}
