import type { ReactElement } from 'react'
import { Icon, type IconName } from '../controls/icon.tsx'

/** A status in a word or two. */
export interface Verdict {
  readonly tone: 'good' | 'warn' | 'bad' | 'busy' | 'quiet'
  readonly text: string
}

const ICONS: Record<Verdict['tone'], IconName> = {
  good: 'check',
  warn: 'warning',
  bad: 'cross',
  busy: 'clock',
  quiet: 'dash',
}

/** Shows a status by shape, colour and word together. */
export function Badge({
  tone,
  text,
  icon = ICONS[tone],
}: Verdict & { icon?: IconName | undefined }): ReactElement {
  return (
    <span className={`badge ${tone}`}>
      <Icon name={icon} />
      <span className="clip">{text}</span>
    </span>
  )
}
