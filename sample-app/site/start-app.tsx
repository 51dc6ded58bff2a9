import { LogMonitorProvider } from 'actionscope'
import { connectDevtools, exportRecording } from 'actionscope/devtools'
import { type ReactNode, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'

/** Connects a page to the DevTools panel and renders it. With `?panel` in the address, docks the panel too. */
export function startApp(name: string, page: ReactNode): void {
  const disconnect = connectDevtools({ name })
  // The end-to-end tests attach a recording when they fail, and the benchmarks compare with no connection.
  Object.assign(window, { exportRecording, disconnect })

  const root = document.getElementById('root')
  if (!root) throw new Error('The page has no #root element.')
  createRoot(root).render(
    <StrictMode>
      <LogMonitorProvider name={name}>{page}</LogMonitorProvider>
    </StrictMode>,
  )

  if (new URLSearchParams(location.search).has('panel')) {
    void import('actionscope/panel').then(({ mountPanel }) => mountPanel())
  }
}
