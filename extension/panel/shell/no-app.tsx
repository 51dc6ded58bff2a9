import type { ReactElement } from 'react'
import { PROTOCOL_VERSION } from '../../../bridge/protocol/message-text.ts'
import { Empty } from '../components/layout/panes.tsx'
import { usePanel } from '../state/panel-context.ts'
import { useSites, WatchButton } from './watched-sites.tsx'

export function NoApp(): ReactElement {
  const isInDevtools = usePanel().host.inspect !== undefined
  const { current: site, watched = [] } = useSites() ?? {}
  const isWatched = site !== undefined && watched.includes(site)
  const isOffered = site !== undefined && !isWatched
  return (
    <Empty title={isWatched ? 'No store has reported on this page yet' : 'No Actionscope app on this page'}>
      {isOffered && <WatchButton site={site} />}
      {!isWatched && (
        <p>{isOffered ? 'Or make' : 'Make'} this your app’s first import, and run a development build.</p>
      )}
      {isWatched && <p>For an app on Actionscope’s runtime, make this its first import.</p>}
      <pre>import 'actionscope/auto'</pre>
      <p>
        A zustand store needs its <code>devtools</code> middleware.
      </p>
      {isInDevtools && <p>Just installed or updated the extension? Reload the page.</p>}
      <p>To open a recording, drop its file here.</p>
    </Empty>
  )
}

export function OtherVersion({ version }: { version: number }): ReactElement {
  return (
    <Empty
      title={
        version < PROTOCOL_VERSION
          ? 'Update the actionscope package in your app'
          : 'Update the Actionscope extension'
      }
    >
      <p>
        The app speaks version {version} of the protocol, and this panel speaks version {PROTOCOL_VERSION}.
      </p>
    </Empty>
  )
}
