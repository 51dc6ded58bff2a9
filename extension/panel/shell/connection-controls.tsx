import type { ReactElement } from 'react'
import type { Verdict } from '../../../analysis/answers/verdicts.ts'
import type { App } from '../../../analysis/connection/app-directory.ts'
import type { Status } from '../../../analysis/connection/client.ts'
import { Badge } from '../components/status/badge.tsx'
import { usePanel, useShown } from '../state/panel-context.ts'

const STATUSES: Record<Status, Verdict & { meaning: string }> = {
  'no-app': { tone: 'quiet', text: 'No app', meaning: 'No app on this page has connected.' },
  connecting: { tone: 'busy', text: 'Connecting', meaning: 'Waiting for the page to answer.' },
  live: { tone: 'good', text: 'Live', meaning: 'The panel is following the app.' },
  'not-responding': {
    tone: 'warn',
    text: 'Not responding',
    meaning: 'The page is busy, or paused in the debugger.',
  },
  disconnected: {
    tone: 'warn',
    text: 'Disconnected',
    meaning: 'The app has gone. This is its last known state.',
  },
  'runtime-too-old': {
    tone: 'bad',
    text: 'Update needed',
    meaning: 'The app’s actionscope package is too old.',
  },
  'panel-too-old': { tone: 'bad', text: 'Update needed', meaning: 'This panel is too old.' },
}

export function ConnectionControls(): ReactElement | null {
  const isRecording = useShown()?.isRecording
  const { client } = usePanel()
  const { all, current } = client.apps
  const { meaning, ...verdict } = STATUSES[client.status]
  // "Live" would be wrong for a recording.
  if (isRecording) return null
  return (
    <>
      {all.length > 1 ? (
        <select
          className="app-name"
          title={current && labelOf(current, all)}
          aria-label="App"
          value={current?.id}
          onChange={(event) => client.choose(event.target.value)}
        >
          {all.map((app) => (
            <option key={app.id} value={app.id}>
              {labelOf(app, all)}
            </option>
          ))}
        </select>
      ) : (
        current && (
          <span className="app-name clip quiet" title={current.url}>
            {current.name}
          </span>
        )
      )}
      <output className="connection" aria-label="Connection" title={meaning}>
        <Badge {...verdict} icon={client.status === 'live' ? 'dot' : undefined} />
      </output>
    </>
  )
}

function labelOf(app: App, all: readonly App[]): string {
  const sameName = all.filter(({ name }) => name === app.name)
  const name = sameName.length > 1 ? `${app.name} #${sameName.indexOf(app) + 1}` : app.name
  return app.isTop || !app.url ? name : `${name} (frame: ${app.url})`
}
