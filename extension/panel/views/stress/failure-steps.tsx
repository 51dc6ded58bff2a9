import { useEffect, useState, type ReactElement } from 'react'
import { counted, formatCount } from '../../../../analysis/format.ts'
import type { FailureFacts, StressStatus } from '../../../../bridge/protocol/stress-messages.ts'
import { copyText } from '../../components/controls/copy-button.tsx'
import { ValueText } from '../../components/values/value-text.tsx'
import { usePanel } from '../../state/panel-context.ts'
import { maskFailure } from './mask-failure.ts'
import { writeTest } from './write-test.ts'

const REPLAYS: Record<NonNullable<StressStatus['replay']>, string> = {
  running: 'Replaying…',
  broke: 'The replay broke it again.',
  held: 'The replay did not break it. Its dispatches are in the Actions view.',
}

interface FailureStepsProps {
  readonly failure: FailureFacts
  readonly replay: StressStatus['replay']
  readonly onReplay: () => Promise<boolean>
}

/** What broke, the steps that break it, and what to do with them. */
export function FailureSteps({ failure, replay, onReplay }: FailureStepsProps): ReactElement {
  const { store } = usePanel()
  const [copyResult, setCopyResult] = useState<{ text: string; isMasked?: boolean }>()
  const [isAwaited, setIsAwaited] = useState(false)
  const { invariant, error, steps, length, recipe } = failure
  const onlyWrites =
    steps.length > 0 && steps.every(({ action }) => action === '(write)' || action === '(render)')

  useEffect(() => {
    if (!isAwaited || replay !== 'broke') return
    store.select(
      { action: undefined, range: undefined, pausedAt: undefined },
      onlyWrites ? 'Stores' : 'Actions',
    )
  }, [isAwaited, replay, onlyWrites, store])

  const copy = (mask: boolean): void => {
    const { masked, count } = mask ? maskFailure(failure) : { masked: failure, count: 0 }
    const { runner, source, disabledReason } = writeTest(masked)
    if (disabledReason !== undefined) return setCopyResult({ text: `No test was copied: ${disabledReason}.` })
    if (!copyText(source)) return setCopyResult({ text: 'The browser refused to copy.' })
    const note = count > 0 ? `, with ${counted(count, 'value')} masked` : mask ? '' : ', without masking'
    setCopyResult({ text: `Copied a ${runner} test${note}.`, isMasked: count > 0 })
  }
  const startReplay = (): void => {
    setCopyResult(undefined)
    setIsAwaited(false)
    void onReplay().then(setIsAwaited)
  }

  return (
    <section className="stress-failure" aria-label="Failure">
      <h3>
        <span className="quiet">Does not hold:</span> {invariant}
      </h3>
      {error !== undefined && <p className="mono">{error}</p>}
      <p>{summaryOf(failure)}</p>
      {recipe && length > 0 && (
        <ol aria-label="Steps">
          {steps.map(({ action, payload, overlaps }, index) => (
            // oxlint-disable-next-line react/no-array-index-key -- Steps may be alike, and never move.
            <li key={index}>
              {action} <ValueText value={payload} room={120} />{' '}
              {overlaps && <span className="quiet">overlaps step {index}</span>}
            </li>
          ))}
        </ol>
      )}
      {recipe && steps.length < length && (
        <p className="quiet">…and {formatCount(length - steps.length)} more.</p>
      )}
      {recipe && (
        <div className="stress-buttons">
          <button type="button" className="button" disabled={replay === 'running'} onClick={startReplay}>
            Replay
          </button>
          <button type="button" className="button" onClick={() => copy(true)}>
            Copy as test
          </button>
          <output>{copyResult?.text ?? (replay && REPLAYS[replay])}</output>
          {copyResult?.isMasked && (
            <button type="button" className="link" onClick={() => copy(false)}>
              Copy without masking
            </button>
          )}
        </div>
      )}
    </section>
  )
}

function summaryOf({ length, originalSteps, isMinimal, reproduces, recipe }: FailureFacts): string {
  const original = counted(originalSteps, 'step')
  if (!recipe) return `It broke after ${original}. The shortest so far has ${formatCount(length)}.`
  if (reproduces === false)
    return `It broke after ${original}, but the same steps did not break it again. It may depend on timing, or on state outside the stores.`
  if (length === 0) return 'It was broken before the first step.'
  const size =
    length < originalSteps
      ? `Shrunk from ${original} to ${formatCount(length)}.`
      : `It broke after ${original}.`
  return `${size} ${isMinimal ? 'None can be removed.' : 'Shrinking did not finish, so fewer steps may be enough.'}`
}
