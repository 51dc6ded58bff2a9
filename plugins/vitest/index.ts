// `setupFiles: ['actionscope/vitest']` keeps a recording of each test that fails.
import {
  afterAll,
  afterEach,
  beforeEach,
  type RunnerTask,
  type RunnerTestCase,
  type TestContext,
} from 'vitest'
import { servePageApi } from '../../bridge/page/adapters/page-api.ts'
import { canConnect, canObserve } from '../../bridge/page/connect.ts'
import { record, type Recording } from '../../bridge/page/recording.ts'
import { save } from './save.ts'

/** The tests that are running, each with a function that stops its recording if it has failed. */
const running = new Map<RunnerTask, () => void>()
/** While none runs, this is for a `beforeAll` or an `afterAll` that fails. */
let betweenTests: Recording | undefined
const reportedSuites = new WeakSet<RunnerTask>()

if (process.env.NODE_ENV !== 'production') {
  // Redux Toolkit and zustand report to this. An app with the Vite plugin has no import that would serve it.
  if (canConnect()) servePageApi(window, () => undefined)
  recordBetweenTests()

  // Vitest reads a hook's fixtures from its first parameter, so that must be a pattern.
  beforeEach(async ({ task, annotate, onTestFinished }) => {
    // A test may have left a stub in place of `crypto`.
    if (!canObserve()) return
    const earlier = takeBetweenTests()
    const countErrors = (): number => task.result?.errors?.length ?? 0
    // The errors of an earlier try stay in the list.
    const errorsBefore = countErrors()
    const hasFailed = (): boolean => countErrors() > errorsBefore
    // It ends with the state in which the test failed, before the clean-up unmounts or resets the stores.
    const recording = record(
      { name: task.name },
      () => hasFailed() && task.result?.hooks?.afterEach === 'run',
    )
    running.set(task, () => hasFailed() && recording.stop())

    onTestFinished(async () => {
      recording.stop()
      running.delete(task)
      recordBetweenTests()
      const isFailure = task.fails ? task.result?.state === 'pass' : hasFailed()
      const message = isFailure ? await save(recording, task) : undefined
      if (message !== undefined) await report(task, annotate, message)
    }, Infinity)
    await saveFailedSuites(earlier, task.file)
  }, Infinity)

  afterEach(({ task }) => running.get(task)?.())

  // oxlint-disable-next-line no-empty-pattern -- As above.
  afterAll(({}, file) => saveFailedSuites(takeBetweenTests(), file), Infinity)
}

function recordBetweenTests(): void {
  if (running.size === 0 && canObserve()) betweenTests = record({ name: 'beforeAll or afterAll' })
}

function takeBetweenTests(): Recording | undefined {
  const recording = betweenTests
  betweenTests = undefined
  recording?.stop()
  return recording
}

async function saveFailedSuites(
  recording: Recording | undefined,
  root: RunnerTask | undefined,
): Promise<void> {
  if (!recording || root?.type !== 'suite') return
  if (root.result?.errors?.length && !reportedSuites.has(root)) {
    reportedSuites.add(root)
    const message = await save(recording, root)
    if (message !== undefined) print(root, message)
  }
  for (const child of root.tasks) if (child.type === 'suite') await saveFailedSuites(recording, child)
}

/** Reporters show an annotation beside the failure, and it leaves the test's errors as they are. */
async function report(
  task: RunnerTestCase,
  annotate: TestContext['annotate'],
  message: string,
): Promise<void> {
  const { result = { state: 'run' } } = task
  const { state } = result
  try {
    let annotating: Promise<unknown>
    // Vitest takes one only from a test that is running, and a failure is known only later.
    result.state = 'run'
    try {
      annotating = annotate(message, 'actionscope')
    } finally {
      result.state = state
    }
    await annotating
  } catch {
    print(task, message)
  }
}

/** Not through the console, on which a test may spy. */
function print({ name }: RunnerTask, message: string): void {
  process.stderr.write(`${name}\n  ${message}\n`)
}
