import type { ReactElement } from 'react'
import { preview } from '../../../../bridge/values/preview.ts'
import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import { IconButton } from '../../components/controls/icon.tsx'
import { Section } from '../../components/layout/panes.tsx'
import { LiteralEditor, readLiteral } from '../../components/values/literal-editor.tsx'
import type { AppAction } from './app-actions.ts'
import { useStressPlan } from './use-stress-plan.ts'

interface ActionPickerProps {
  readonly actions: readonly AppAction[]
  readonly onSubmit: () => void
}

/** The app's actions, to tick, each with the payloads that it will be sent. */
export function ActionPicker({ actions, onSubmit }: ActionPickerProps): ReactElement {
  return (
    <Section title="Actions to dispatch">
      {actions.length === 0 && (
        <p className="padded quiet">The app has no handlers now. Choose a scenario.</p>
      )}
      {actions.map((action) => (
        <ActionRow key={action.key} of={action} onSubmit={onSubmit} />
      ))}
    </Section>
  )
}

function ActionRow({ of, onSubmit }: { of: AppAction; onSubmit: () => void }): ReactElement {
  const { key, register, action, payloads } = of
  const [{ chosen, typed }, updatePlan] = useStressPlan()
  const isChosen = chosen.includes(key)
  const others = chosen.filter((other) => other !== key)
  const last = payloads.at(-1)
  const text = typed[key] ?? (last === undefined ? '' : undefined)
  const type = (next: string | undefined): void =>
    updatePlan({ chosen: [...others, key], typed: { ...typed, [key]: next } })

  return (
    <div className="stress-action">
      <label>
        <input
          type="checkbox"
          aria-label={action}
          checked={isChosen}
          onChange={() => updatePlan({ chosen: isChosen ? others : [...others, key] })}
        />
        <span className="clip" title={action}>
          {action}
        </span>
      </label>
      <span className="clip quiet">{register.name}</span>
      {isChosen && text !== undefined ? (
        <>
          <LiteralEditor
            label={`Payload of ${action}`}
            placeholder="Type a payload, or undefined"
            text={text}
            mistake={readLiteral(text).mistake}
            onChange={type}
            onSubmit={onSubmit}
          />
          {last !== undefined && (
            <IconButton
              icon="cross"
              label={`Use the recorded payloads of ${action}`}
              onClick={() => type(undefined)}
            />
          )}
        </>
      ) : last === undefined ? (
        <span className="clip quiet">No payload recorded</span>
      ) : (
        <>
          <span className="stress-payloads quiet" title={payloads.map((each) => preview(each)).join('\n')}>
            <code className="clip">{preview(last, 60)}</code>
            {payloads.length > 1 && <span>+{payloads.length - 1} more</span>}
          </span>
          <IconButton
            icon="pencil"
            label={`Type a payload for ${action}`}
            onClick={() => type(printLiteral(last))}
          />
        </>
      )}
    </div>
  )
}
