import type { ReactElement } from 'react'
import type { Verdict } from '../../../../analysis/answers/verdicts.ts'
import { Icon, type IconName } from '../controls/icon.tsx'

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
