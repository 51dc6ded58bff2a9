import type { ReactElement } from 'react'
import { STRESS_BOUNDS } from '../../../../bridge/protocol/stress-messages.ts'
import { IconButton } from '../../components/controls/icon.tsx'
import { Section } from '../../components/layout/panes.tsx'
import { useSession } from '../../state/panel-context.ts'
import type { FaultDraft } from '../../state/stress-plan.ts'
import { useStressPlan } from './use-stress-plan.ts'

const FIELDS = [
  { name: 'delay', label: 'Delay up to', unit: 'ms', max: STRESS_BOUNDS.interval },
  { name: 'errorPercent', label: 'Throw', unit: '%', max: 100 },
] as const

/** Delays and errors to put in the way of chosen handlers. */
export function FaultList(): ReactElement {
  const [{ faults }, updatePlan] = useStressPlan()
  const handlers = useSession().subjects.all('handler')
  const nameOf = ({ action, handler }: FaultDraft): string => `${action} › ${handler}`
  const drafts = handlers.map(({ action, name }) => ({
    action,
    handler: name,
    delay: '20',
    errorPercent: '0',
  }))
  const offered = new Map(drafts.map((draft) => [nameOf(draft), draft]))
  for (const fault of faults) offered.delete(nameOf(fault))

  return (
    <Section title="Faults">
      {faults.map((fault, index) => (
        <fieldset key={nameOf(fault)} className="stress-fault" aria-label={nameOf(fault)}>
          <span className="clip" title={nameOf(fault)}>
            {nameOf(fault)}
          </span>
          {FIELDS.map(({ name, label, unit, max }) => (
            <label key={name}>
              {label}
              <input
                type="number"
                min={0}
                max={max}
                value={fault[name]}
                onChange={({ target }) =>
                  updatePlan({ faults: faults.with(index, { ...fault, [name]: target.value }) })
                }
              />
              {unit}
            </label>
          ))}
          <IconButton
            icon="cross"
            label="Remove this fault"
            onClick={() => updatePlan({ faults: faults.toSpliced(index, 1) })}
          />
        </fieldset>
      ))}
      <div className="stress-fault">
        <select
          aria-label="Add a fault"
          value=""
          disabled={offered.size === 0}
          onChange={({ target }) => {
            const draft = offered.get(target.value)
            if (draft) updatePlan({ faults: [...faults, draft] })
          }}
        >
          <option value="">Delay or fail a handler…</option>
          {[...offered.keys()].sort().map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
      </div>
    </Section>
  )
}
