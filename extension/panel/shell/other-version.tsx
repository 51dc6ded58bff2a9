import type { ReactElement } from 'react'
import { PROTOCOL_VERSION } from '../../../bridge/protocol/message-text.ts'
import { Empty } from '../components/layout/empty.tsx'

/** For an app that speaks another version of the protocol. */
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
