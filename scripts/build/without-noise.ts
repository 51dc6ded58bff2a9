/** Runs a task, and keeps off the console those of its messages that match one of `noise`. */
export async function withoutNoise(noise: RegExp[], task: () => Promise<void>): Promise<void> {
  const { log, warn } = console
  const filtered =
    (print: typeof log) =>
    (...parts: unknown[]): void => {
      const [text] = parts
      if (typeof text !== 'string' || !noise.some((pattern) => pattern.test(text))) print(...parts)
    }
  Object.assign(console, { log: filtered(log), warn: filtered(warn) })
  try {
    await task()
  } finally {
    Object.assign(console, { log, warn })
  }
}
