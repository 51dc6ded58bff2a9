import browser from 'webextension-polyfill'
import { renderPanel } from '../panel/render-panel.tsx'
import { portTransport } from '../relay/port-transport.ts'
import { devtoolsTheme } from './devtools-theme.ts'
import { devtoolsInspector } from './inspector.ts'
import { sourceOpener, type ResourcePanels } from './open-in-sources.ts'
import { siteWatcher } from './site-watcher.ts'

const container = document.getElementById('panel')
if (!container) throw new Error('panel.html has no #panel element.')

renderPanel(container, {
  transport: portTransport(browser.runtime, browser.devtools.inspectedWindow.tabId),
  theme: devtoolsTheme(browser.devtools.panels),
  storage: () => localStorage,
  inspect: devtoolsInspector(browser.devtools.inspectedWindow),
  sites: siteWatcher(browser),
  // The polyfill does not wrap this call, and has no type for it.
  openInSources: sourceOpener(browser.devtools.panels as ResourcePanels),
})
