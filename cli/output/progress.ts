import type { Terminal } from '../terminal.ts'

/** A quicker answer needs no progress. */
const QUIET_MS = 1000
const CLEAR_LINE = '\r\u001b[K'

/** Shows on standard error how much has been read, if that is a terminal. */
export function showProgress({ stderr, env }: Terminal): {
  update: (share: number) => void
  end: () => void
} {
  const start = performance.now()
  let shown: number | undefined
  return {
    update(share) {
      const percent = Math.floor(share * 100)
      if (
        !stderr.isTTY ||
        env['TERM'] === 'dumb' ||
        percent === shown ||
        performance.now() - start < QUIET_MS
      )
        return
      shown = percent
      stderr.write(`${CLEAR_LINE}Reading the recording… ${percent}%`)
    },
    end() {
      if (shown !== undefined) stderr.write(CLEAR_LINE)
    },
  }
}
