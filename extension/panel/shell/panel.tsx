import { Tabs } from '@base-ui/react/tabs'
import { useState, useSyncExternalStore, type ComponentType, type ReactElement } from 'react'
import { isKnownVersion } from '../../../bridge/protocol/message-text.ts'
import { BreakpointList } from '../components/breakpoints/breakpoints.tsx'
import { dropTarget, FileButtons, FileNotices } from '../recordings/file-controls.tsx'
import { ConnectionContext, usePanel, usePanelState, useSetting, useShown } from '../state/panel-context.ts'
import type { ViewName } from '../state/settings.ts'
import { ActionsView } from '../views/actions/actions-view.tsx'
import { HandlersView } from '../views/handlers/handlers-view.tsx'
import { LogsView } from '../views/logs/logs-view.tsx'
import { ProblemCount, ProblemsView } from '../views/problems/problems-view.tsx'
import { RefsView } from '../views/refs/refs-view.tsx'
import { StoresView } from '../views/stores/stores-view.tsx'
import { StressView } from '../views/stress/stress-view.tsx'
import { ConnectionControls } from './connection-controls.tsx'
import { NoApp, OtherVersion } from './no-app.tsx'
import { Losses, PastNotice } from './notices.tsx'
import { ViewBoundary } from './view-boundary.tsx'
import { SitesButton, WatchedSites } from './watched-sites.tsx'

const VIEWS: Record<ViewName, ComponentType> = {
  Actions: ActionsView,
  Handlers: HandlersView,
  Stores: StoresView,
  Refs: RefsView,
  Logs: LogsView,
  Problems: ProblemsView,
  Stress: StressView,
}

export function Panel(): ReactElement {
  const { store, host, files } = usePanel()
  const view = useSetting('view')
  const themeName = useSyncExternalStore(host.theme.subscribe, host.theme.current)
  const [showsSites, setShowsSites] = useState(false)
  return (
    <Tabs.Root
      className="panel"
      {...dropTarget(files)}
      data-theme={themeName}
      value={view}
      onValueChange={(next: ViewName) => store.configure({ view: next })}
    >
      <div className="toolbar">
        <Tabs.List className="tabs" aria-label="Views" activateOnFocus>
          {Object.keys(VIEWS).map((name) => (
            <Tabs.Tab key={name} className="tab" value={name}>
              {name}
              {name === 'Problems' && <ProblemCount />}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {!host.recording && <ConnectionControls />}
        <SitesButton isOn={showsSites} onChange={setShowsSites} />
        <FileButtons />
      </div>
      <WatchedSites isOpen={showsSites} />
      <FileNotices />
      <Losses />
      <Tabs.Panel key={view} className="stack view" value={view} tabIndex={-1}>
        <OpenView name={view} />
      </Tabs.Panel>
    </Tabs.Root>
  )
}

function OpenView({ name }: { name: ViewName }): ReactElement | null {
  const { client, host } = usePanel()
  const recording = usePanelState((state) => state.recording)
  const shown = useShown()
  const app = recording ? undefined : client.apps.current
  if (!shown) return host.recording ? null : <NoApp />
  if (app && !isKnownVersion(app.version)) return <OtherVersion version={app.version} />
  const View = VIEWS[name]
  return (
    <ConnectionContext.Provider key={shown.key} value={shown}>
      <PastNotice />
      <BreakpointList />
      <ViewBoundary name={name}>
        <View />
      </ViewBoundary>
    </ConnectionContext.Provider>
  )
}
