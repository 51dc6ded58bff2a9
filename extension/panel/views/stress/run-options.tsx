import type { ReactElement } from 'react'
import {
  STRESS_BOUNDS,
  STRESS_TYPES,
  type ScenarioFacts,
} from '../../../../bridge/protocol/stress-messages.ts'
import { usePanel } from '../../state/panel-context.ts'
import { useStressPlan } from './use-stress-plan.ts'

const TYPE_NAMES: Record<ScenarioFacts['type'], string> = {
  actions: 'Actions',
  'state-changes': 'State changes',
  renders: 'Renders',
  mixed: 'Mixed',
}

const FIELDS = [
  { name: 'count', label: 'Count', blank: '1000', min: 1, max: STRESS_BOUNDS.count },
  { name: 'concurrency', label: 'Concurrency', blank: '1', min: 1, max: STRESS_BOUNDS.concurrency },
  { name: 'duration', label: 'Duration (ms)', blank: 'no limit', min: 1, max: STRESS_BOUNDS.duration },
  { name: 'interval', label: 'Interval (ms)', blank: '0', min: 0, max: STRESS_BOUNDS.interval },
  {
    name: 'seed',
    label: 'Seed',
    blank: 'random',
    min: Number.MIN_SAFE_INTEGER,
    max: Number.MAX_SAFE_INTEGER,
  },
] as const

/** How hard to test. A blank field shows the value that it stands for. */
export function RunOptions({ scenario }: { scenario: ScenarioFacts | undefined }): ReactElement {
  const [plan, updatePlan] = useStressPlan()
  const blanks = {
    ...((plan.numbers.duration || scenario?.numbers.duration) && { count: 'no limit' }),
    ...scenario?.numbers,
  }
  const failOnError = plan.failOnError ?? scenario?.failOnError ?? false
  // A page that speaks protocol 1 does not know the option, and never fails for a lost handler.
  const isOldPage = usePanel().client.apps.current?.version === 1
  return (
    <fieldset className="stress-options" aria-label="Options">
      <label>
        <span>Type</span>
        <select
          value={plan.type ?? scenario?.type ?? 'actions'}
          onChange={({ target }) => updatePlan({ type: STRESS_TYPES[target.selectedIndex] })}
        >
          {STRESS_TYPES.map((type) => (
            <option key={type} value={type}>
              {TYPE_NAMES[type]}
            </option>
          ))}
        </select>
      </label>
      {FIELDS.map(({ name, label, blank, min, max }) => (
        <label key={name}>
          <span>{label}</span>
          <input
            type="number"
            min={min}
            max={max}
            placeholder={blanks[name] ?? blank}
            value={plan.numbers[name] ?? ''}
            onChange={({ target }) => updatePlan({ numbers: { ...plan.numbers, [name]: target.value } })}
          />
        </label>
      ))}
      <label className="stress-switch">
        <input
          type="checkbox"
          checked={failOnError}
          onChange={({ target }) => updatePlan({ failOnError: target.checked })}
        />
        A handler’s error is a failure
      </label>
      {failOnError && (
        <label className="stress-switch">
          <input
            type="checkbox"
            disabled={isOldPage}
            checked={isOldPage || (plan.allowLostHandlers ?? scenario?.allowLostHandlers ?? false)}
            onChange={({ target }) => updatePlan({ allowLostHandlers: target.checked })}
          />
          Allow lost handlers
        </label>
      )}
      {failOnError && isOldPage && (
        <p className="stress-switch quiet">
          This app’s package cannot detect lost handlers. Update actionscope in the app.
        </p>
      )}
    </fieldset>
  )
}
