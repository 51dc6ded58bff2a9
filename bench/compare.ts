const WARM_UP_MS = 200
const BATCH_MS = 15
const ROUNDS = 41

/**
 * One operation of one side. It gets a number that is new each time, and returns something that depends on its
 * work, so that the engine cannot skip it. A side that returns a promise is awaited.
 */
export type Work = (serial: number) => unknown

/** One job, done by us and by our peers. */
export interface Row {
  readonly title: string
  /** By name. The first is ours, and the second is the peer that `target` and `aim` refer to. */
  readonly sides: Readonly<Record<string, Work>>
  /** The highest ratio of our time to the peer's that we accept. */
  readonly target?: number
  /** The ratio that we would like. */
  readonly aim?: number
}

interface Side {
  readonly name: string
  /** Times one batch, and gives the milliseconds for each operation. */
  readonly time: () => Promise<number>
  readonly times: number[]
}

/** @public Where results go. The engine must assume that somebody reads it. */
export const sink: { result?: unknown } = {}

/**
 * Times the sides in short interleaved rounds, and prints each one's median and quartiles. A ratio is the median
 * of the rounds' ratios, so that a slow spell of the machine cancels out.
 */
export async function compare({ title, sides: works, ...goals }: Row): Promise<void> {
  const sides: Side[] = []
  for (const [name, work] of Object.entries(works)) sides.push({ name, time: await warmUp(work), times: [] })
  const [ours, peer] = sides
  if (!ours || !peer) throw new Error(`"${title}" needs two sides or more.`)

  for (let round = 0; round < ROUNDS; round++) {
    // Back and forth, so that no side always follows the same one and collects its garbage.
    for (const side of round % 2 ? sides.toReversed() : sides) side.times.push(await side.time())
  }

  console.log(`\n${title}`)
  const width = Math.max(...sides.map(({ name }) => name.length))
  for (const side of sides) {
    const [low, median, high] = quartiles(side.times).map(formatTime)
    const [, ratio] = quartiles(ours.times.map((time, round) => time / (side.times[round] ?? NaN)))
    const columns = [side.name.padEnd(width), median?.padStart(8), `(${low} to ${high})`.padEnd(21)]
    if (side !== ours) columns.push(`ours takes ${formatRatio(ratio)}`)
    if (side === peer) columns.push(...verdicts(ratio, goals))
    console.log(`  ${columns.join('  ').trimEnd()}`)
  }
}

/** Runs the work until the engine has optimised it, and finds how many operations fill a batch. */
async function warmUp(work: Work): Promise<Side['time']> {
  let serial = 0
  let count = 1
  const first = work(++serial)
  const isAsync = first instanceof Promise
  await first

  function repeat(): void {
    for (let done = 0; done < count; done++) sink.result = work(++serial)
  }
  async function repeatAwaited(): Promise<void> {
    for (let done = 0; done < count; done++) sink.result = await work(++serial)
  }
  async function time(): Promise<number> {
    const start = performance.now()
    if (isAsync) await repeatAwaited()
    else repeat()
    return (performance.now() - start) / count
  }

  const end = performance.now() + WARM_UP_MS
  let fastest = Infinity
  while (performance.now() < end) {
    fastest = Math.min(fastest, await time())
    count = Math.min(count * 4, Math.ceil(BATCH_MS / fastest))
  }
  return time
}

function verdicts(ratio: number, { target, aim }: Pick<Row, 'target' | 'aim'>): string[] {
  const said: string[] = []
  if (target) said.push(`${ratio <= target ? 'meets' : 'MISSES'} the target of ${formatRatio(target)}`)
  if (aim) said.push(`(${ratio <= aim ? 'meets' : 'short of'} the aim of ${formatRatio(aim)})`)
  return said
}

function quartiles(values: readonly number[]): [number, number, number] {
  const sorted = values.toSorted((a, b) => a - b)
  const at = (share: number): number => sorted[Math.round((sorted.length - 1) * share)] ?? NaN
  return [at(0.25), at(0.5), at(0.75)]
}

function formatRatio(ratio: number): string {
  return ratio < 0.1 ? `1/${Math.round(1 / ratio)}` : `${ratio.toFixed(2)}×`
}

function formatTime(ms: number): string {
  const [amount, unit] = ms < 1e-3 ? [ms * 1e6, 'ns'] : ms < 1 ? [ms * 1e3, 'µs'] : [ms, 'ms']
  return `${Number(amount.toPrecision(3))} ${unit}`
}
