import type { ReactElement } from 'react'

const PATHS = {
  check: 'M3 8.5l3.2 3.2L13 4.8',
  cross: 'M4 4l8 8M12 4l-8 8',
  warning: 'M8 2.5l6 10.5H2zM8 6.8v2.6M8 11.2v.1',
  clock: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM8 5v3.2l2 1.2',
  dash: 'M4 8h8',
  dot: 'M8 6a2 2 0 100 4 2 2 0 000-4zM8 7.2a.8.8 0 100 1.6.8.8 0 000-1.6z',
  ring: 'M8 4.5a3.5 3.5 0 100 7 3.5 3.5 0 000-7z',
  pencil: 'M3 13l.6-3L11 2.6 13.4 5 6 12.4zM9.4 4.2l2.4 2.4',
  pin: 'M5.5 2.5h5M6.5 2.5v4l-2 3h7l-2-3v-4M8 9.5V14',
  copy: 'M6 6h7.5v7.5H6zM3.5 10h-1V2.5H10v1',
  route: 'M3 12.5v.1M6.5 13L10 3M13 12.5v.1',
  breakpoint: 'M2.5 4.5h7.5L13.5 8 10 11.5H2.5z',
  pause: 'M5.5 3.5v9M10.5 3.5v9',
  resume: 'M5 3.2l7.5 4.8L5 12.8z',
  clear: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM4.2 11.8l7.6-7.6',
  eye: 'M2 8s2.2-4 6-4 6 4 6 4-2.2 4-6 4-6-4-6-4zM8 6.6a1.4 1.4 0 100 2.8 1.4 1.4 0 000-2.8z',
  hide: 'M2 8s2.2-4 6-4 6 4 6 4-2.2 4-6 4-6-4-6-4zM3 13L13 3',
  up: 'M8 13V3M4 7l4-4 4 4',
  export: 'M8 2.5v7.5M5 7l3 3 3-3M3 11v2.5h10V11',
  import: 'M8 10V2.5M5 5.5l3-3 3 3M3 11v2.5h10V11',
  down: 'M8 3v10M4 9l4 4 4-4',
}

export type IconName = keyof typeof PATHS

/** A small line drawing in the colour of the text. It is decoration: a label must stand beside it. */
export function Icon({ name }: { name: IconName }): ReactElement {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  )
}

interface IconButtonProps {
  readonly icon: IconName
  readonly label: string
  readonly onClick: () => void
  /** Why it cannot be used now. It stays in the tab order, so that the reason can be read. */
  readonly disabledReason?: string | undefined
  /** Whether what it switches is on. The label must say so too. */
  readonly isOn?: boolean
}

export function IconButton({ icon, label, onClick, disabledReason, isOn }: IconButtonProps): ReactElement {
  return (
    <button
      type="button"
      className={isOn ? 'icon-button on' : 'icon-button'}
      aria-label={label}
      aria-disabled={disabledReason !== undefined}
      title={disabledReason === undefined ? label : `${label}: ${disabledReason}`}
      onClick={disabledReason === undefined ? onClick : undefined}
    >
      <Icon name={icon} />
    </button>
  )
}
