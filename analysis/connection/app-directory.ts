import type { PartJoiner } from '../../bridge/protocol/parts.ts'
import type { Link } from '../../bridge/transports/transport.ts'
import type { AppConnection } from './app-connection.ts'

export interface App {
  readonly id: string
  /** The version of the protocol that it uses. */
  readonly version: number
  readonly connection: AppConnection
  readonly parts: PartJoiner
  name: string
  url: string
  isTop: boolean
  /** Absent while it cannot be reached. */
  link: Link | undefined
  /** It said goodbye or its frame closed, as opposed to the transport being down. */
  hasLeft: boolean
  /** The page that it was in is no longer there. */
  isFrameClosed: boolean
  unansweredPings: number
}

type Identity = Pick<App, 'name' | 'url' | 'isTop'>

/** Any script can announce an app, so their number needs a limit. */
const MAX_APPS = 50

/** The apps in the inspected tab, and which of them the panel shows. */
export class AppDirectory {
  current: App | undefined
  readonly #apps = new Map<string, App>()
  /** The app that the user last chose, to return to after a reload. */
  #chosen: Identity | undefined
  readonly #keepsLog: () => boolean

  constructor(keepsLog: () => boolean) {
    this.#keepsLog = keepsLog
  }

  get all(): App[] {
    return [...this.#apps.values()]
  }

  find(id: string): App | undefined {
    return this.#apps.get(id)
  }

  add(app: App): void {
    if (this.#apps.size >= MAX_APPS) return
    this.#apps.set(app.id, app)
    const { current } = this
    if (!current) return this.#show(app)
    const isReloaded = current.link === undefined && app.name === current.name && app.isTop === current.isTop
    const isChosen = similarity(app, this.#chosen) > similarity(current, this.#chosen)
    // A log that is kept must wait for its own app, which may not be the first to load.
    const isNext = current.hasLeft && !this.#keepsLog()
    if (isReloaded || isChosen || isNext) this.#show(app)
  }

  choose(app: App): void {
    this.#chosen = { name: app.name, url: app.url, isTop: app.isTop }
    this.#show(app)
  }

  /** The shown app stays after it has left, so that its log can be read, until its page goes or another comes. */
  markLeft(app: App): void {
    app.link = undefined
    app.hasLeft = true
    if (app !== this.current) {
      this.#apps.delete(app.id)
      return
    }
    // The new page may have announced itself before the old one's port closed.
    const reloaded = this.#reachable.findLast(
      ({ name, url, isTop }) => name === app.name && isTop === app.isTop && (isTop || url === app.url),
    )
    const next = reloaded ?? (app.isFrameClosed && !this.#keepsLog() ? this.#fallback : undefined)
    if (next) this.#show(next)
  }

  /** Called once the apps have had time to answer: forgets those that did not, and shows one that did. */
  dropUnreachable(): void {
    const fallback = this.#fallback
    if (fallback && this.current?.link === undefined) this.#show(fallback)
    else if (this.current?.hasLeft && this.current.isFrameClosed && !this.#keepsLog())
      this.current = undefined
    for (const app of this.all) if (app.link === undefined && app !== this.current) this.#apps.delete(app.id)
  }

  get #reachable(): App[] {
    return this.all.filter(({ link }) => link !== undefined)
  }

  get #fallback(): App | undefined {
    return this.#reachable.find(({ isTop }) => isTop) ?? this.#reachable[0]
  }

  #show(app: App): void {
    if (this.current?.hasLeft && this.current !== app) this.#apps.delete(this.current.id)
    this.current = app
  }
}

/** How well an app fits one of an earlier page load. A page and its frames may share a name, and an address may change. */
function similarity(app: Identity, earlier: Identity | undefined): number {
  if (app.name !== earlier?.name || app.isTop !== earlier.isTop) return 0
  return app.url === earlier.url ? 2 : 1
}
