import { connectDevtools, exportRecording } from 'actionscope/devtools'
import { mountPanel } from 'actionscope/panel'
import { defineStressScenario } from 'actionscope/stress'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './counter.tsx'

connectDevtools({ name: 'Counter' })
Object.assign(globalThis, { exportRecording })
defineStressScenario('Counting', { actions: { add: () => 1 } })
if (location.search === '?panel') mountPanel()

const root = document.getElementById('root')
if (!root) throw new Error('The page has no #root.')
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
