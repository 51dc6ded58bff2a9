import type { ReactElement } from 'react'
import { Empty } from '../components/layout/empty.tsx'
import { usePanel } from '../state/panel-context.ts'

const SETUP = `import { connectDevtools } from 'actionscope/devtools'

connectDevtools()`

/** For a page without the runtime. */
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
