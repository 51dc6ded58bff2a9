import type { ReactElement } from 'react'
import { PROTOCOL_VERSION } from '../../../bridge/protocol/message-text.ts'
import { Empty } from '../components/layout/panes.tsx'
import { usePanel } from '../state/panel-context.ts'

const SETUP = `import { connectDevtools } from 'actionscope/devtools'

connectDevtools()`

export function NoApp(): ReactElement {
  const isInDevtools = usePanel().host.inspect !== undefined
  return (
    <Empty title="No Actionscope app on this page">
      <p>Add this to your app’s entry file, and run a development build.</p>
      <pre>{SETUP}</pre>
      {isInDevtools && (
        <p>Already there? Reload the page if it was open before the extension was installed or updated.</p>
      )}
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
