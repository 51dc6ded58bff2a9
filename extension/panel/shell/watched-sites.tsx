import { useState, useSyncExternalStore, type ReactElement } from 'react'
import { Button } from '../components/controls/buttons.tsx'
import { Icon, IconButton } from '../components/controls/icon.tsx'
import type { Sites } from '../host.ts'
import { usePanel, useShown } from '../state/panel-context.ts'

const subscribeToNothing = () => (): void => {}

/** Absent outside DevTools, and until the background has answered. */
export function useSites(): Sites | undefined {
  const { sites } = usePanel().host
  return useSyncExternalStore(sites?.subscribe ?? subscribeToNothing, () => sites?.current())
}

/** Changes whether a site is watched, and gives the reason if the last change failed. */
function useSetWatched(): [(site: string, isWatched: boolean) => void, ReactElement | undefined] {
  const { sites } = usePanel().host
  const [failure, setFailure] = useState<string>()
  const setWatched = (site: string, isWatched: boolean): void => {
    setFailure(undefined)
    sites?.setWatched(site, isWatched).catch((error: Error) => setFailure(error.message))
  }
  return [setWatched, failure === undefined ? undefined : <p role="alert">{failure}</p>]
}

export function WatchButton({ site }: { site: string }): ReactElement {
  const [setWatched, failure] = useSetWatched()
  return (
    <div className="watch-offer">
      <Button className="button primary" onClick={() => setWatched(site, true)}>
        Watch Redux and zustand on this site
      </Button>
      {failure ?? <p>Reloads the page, and stays on for {site} on every port.</p>}
    </div>
  )
}

/** Opens the list while an app is shown. */
export function SitesButton({
  isOn,
  onChange,
}: {
  isOn: boolean
  onChange: (isOn: boolean) => void
}): ReactElement | null {
  const sites = useSites()
  const shown = useShown()
  if (!shown || !sites?.watched.length) return null
  const label = `${isOn ? 'Hide' : 'Show'} the watched sites`
  return <IconButton icon="eye" label={label} isOn={isOn} onClick={() => onChange(!isOn)} />
}

/** The list is always open where there is no app. */
export function WatchedSites({ isOpen }: { isOpen: boolean }): ReactElement | null {
  const sites = useSites()
  const shown = useShown()
  const [setWatched, failure] = useSetWatched()
  if ((shown && !isOpen) || !sites?.watched.length) return null
  return (
    <section className="notice watched-sites" aria-label="Watched sites">
      <Icon name="eye" />
      <span>Watching</span>
      <ul className="notice-items">
        {sites.watched.map((site) => (
          <li key={site}>
            <span className="clip" title={site}>
              {site}
            </span>
            <IconButton
              icon="cross"
              label={`Stop watching ${site}${site === sites.current ? ' and reload' : ''}`}
              onClick={() => setWatched(site, false)}
            />
          </li>
        ))}
      </ul>
      {failure}
    </section>
  )
}
