import type { ReactElement } from 'react'
import { describeLosses } from '../../../analysis/answers/losses.ts'
import { formatTime } from '../../../analysis/format.ts'
import { Button } from '../components/controls/buttons.tsx'
import { Icon, IconButton } from '../components/controls/icon.tsx'
import { useConnection, usePanel, useShown, useTravel } from '../state/panel-context.ts'

const APP = {
  following: 'The app is following.',
  restored: 'The app shows it too.',
  'view-only': 'View only.',
}

/** A sign, over every view, that the stores are not in the present; or why they have come back. */
export function PastNotice(): ReactElement | null {
  const { travel, isRecording } = useConnection()
  const { moment, app, whyViewOnly, whyEnded } = useTravel()
  if (!moment && whyEnded === undefined) return null
  const text = moment
    ? `In the past, before ${formatTime(moment.time)}. ${isRecording ? '' : APP[app]} ${!isRecording && app === 'view-only' ? whyViewOnly : ''}`.trim()
    : `${whyEnded}, so the stores are back in the present.`
  return (
    <div className="notice past-notice">
      <Icon name="clock" />
      <output className="clip" aria-label="Time travel" title={text}>
        {text}
      </output>
      <span className="spacer" />
      {moment ? (
        <Button onClick={() => travel.go(undefined)}>Back to the present</Button>
      ) : (
        <IconButton icon="cross" label="Dismiss" onClick={() => travel.go(undefined)} />
      )}
    </div>
  )
}

export function Losses(): ReactElement | null {
  const text = describeLosses(useShown(), usePanel().client.malformed)
  return text === '' ? null : (
    <p className="notice losses" role="note" aria-label="Not shown" title={text}>
      {text}
    </p>
  )
}
