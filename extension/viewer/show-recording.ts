// The script of the page that `actionscope open` serves: the panel, with a recording and no app.
import { systemTheme } from '../panel/host.ts'
import { renderPanel } from '../panel/render-panel.tsx'

const container = document.getElementById('panel')
if (!container) throw new Error('The page has no #panel element.')

fetch('recording')
  .then(async (response) => {
    if (!response.ok) throw new Error(await response.text())
    renderPanel(container, {
      transport: { send: () => undefined, open: () => () => undefined },
      theme: systemTheme(window),
      storage: () => localStorage,
      recording: new File([await response.blob()], document.title),
    })
  })
  .catch((error: Error) => (container.textContent = `Could not load the recording. ${error.message}`))
