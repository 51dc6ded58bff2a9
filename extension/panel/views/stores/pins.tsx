import type { ReactElement } from 'react'
import type { Store } from '../../../../analysis/session/model.ts'
import { valueBefore } from '../../../../analysis/stores/past-values.ts'
import { formatPath, isSamePath, valueAt, type Path } from '../../../../bridge/values/path.ts'
import { IconButton } from '../../components/controls/icon.tsx'
import { ValueText } from '../../components/values/value-text.tsx'
import { usePanel, useSession, useSetting, useTravel } from '../../state/panel-context.ts'
import type { Settings } from '../../state/settings.ts'

type Pin = Settings['pins'][number]

/** A pin names its store, so that it holds across reloads. */
function isOn(pin: Pin, { name, facts }: Store): boolean {
  return pin.store === name && pin.context === facts.context
}

export function PinButton({ store, path }: { store: Store; path: Path }): ReactElement {
  const panel = usePanel()
  const pins = useSetting('pins')
  const others = pins.filter((pin) => !isOn(pin, store) || !isSamePath(pin.path, path))
  const isPinned = others.length < pins.length
  const pin: Pin = { store: store.name, context: store.facts.context, path: [...path] }
  return (
    <IconButton
      icon="pin"
      isOn={isPinned}
      label={isPinned ? 'Unpin' : 'Pin'}
      onClick={() => panel.store.configure({ pins: isPinned ? others : [...pins, pin] })}
    />
  )
}

export function Pins(): ReactElement | null {
  const panel = usePanel()
  const pins = useSetting('pins')
  const stores = useSession().subjects.all('store')
  const { moment } = useTravel()
  const shown = pins.flatMap((pin) => {
    const store = stores.find((candidate) => isOn(pin, candidate))
    return store ? [{ pin, store }] : []
  })
  if (shown.length === 0) return null
  return (
    <ul className="pins" aria-label="Pinned">
      {shown.map(({ pin, store }, index) => {
        const name = formatPath(pin.path, store.name)
        const value = valueAt(valueBefore(store, moment), pin.path)
        return (
          <li key={index}>
            <button
              type="button"
              className="link mono clip"
              onClick={() => panel.store.select({ store, path: pin.path })}
            >
              {name}
            </button>
            <span className="clip spacer">
              {value === undefined ? <span className="quiet">not there</span> : <ValueText value={value} />}
            </span>
            <IconButton
              icon="cross"
              label={`Unpin ${name}`}
              onClick={() => panel.store.configure({ pins: pins.filter((other) => other !== pin) })}
            />
          </li>
        )
      })}
    </ul>
  )
}
