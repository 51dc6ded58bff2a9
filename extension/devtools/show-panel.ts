import browser from 'webextension-polyfill'
import { renderPanel } from '../panel/render-panel.tsx'
import { portTransport } from '../relay/port-transport.ts'
import { devtoolsTheme } from './devtools-theme.ts'
import { devtoolsInspector } from './inspector.ts'

const container = document.getElementById('panel')
if (!container) throw new Error('panel.html has no #panel element.')

renderPanel(container, {
  transport: portTransport(browser.runtime, browser.devtools.inspectedWindow.tabId),
  theme: devtoolsTheme(browser.devtools.panels),
  storage: () => localStorage,
  inspect: devtoolsInspector(browser.devtools.inspectedWindow),
})
