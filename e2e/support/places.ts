import { formatPlace, placeOf, type Frame } from '../../bridge/protocol/places.ts'
import type { RecordingEntry } from '../../bridge/recording/format.ts'
import type { Surface } from './surface.ts'

declare const exportRecording: () => string

/** What a page has recorded. It must offer `exportRecording` as a global. */
export class Recorded {
  readonly text: string
  readonly #entries: RecordingEntry[]

  static async of(app: Surface): Promise<Recorded> {
    return new Recorded(await app.evaluate(() => exportRecording()))
  }

  constructor(text: string) {
    this.text = text
    this.#entries = (JSON.parse(text) as { entries: RecordingEntry[] }).entries
  }

  all<Kind extends RecordingEntry['kind']>(kind: Kind): Extract<RecordingEntry, { kind: Kind }>[] {
    return this.#entries.filter(
      (entry): entry is Extract<RecordingEntry, { kind: Kind }> => entry.kind === kind,
    )
  }

  frames(stack: number | undefined): Frame[] {
    return this.all('stack').find(({ id }) => id === stack)?.frames ?? []
  }

  /** Such as `save src/app.jsx:4`. A place that is not mapped says so. */
  place(stack: number | undefined): string | undefined {
    const frame = placeOf(this.frames(stack))
    if (frame?.mapping !== 'mapped') return frame && `${frame.mapping}: ${formatPlace(frame)}`
    return `${frame.function ?? ''} ${frame.file}:${frame.line}`.trim()
  }
}

/** The number of the first line of `text` that has `part`. */
export function lineOf(text: string, part: string): number {
  return text.split('\n').findIndex((line) => line.includes(part)) + 1
}
