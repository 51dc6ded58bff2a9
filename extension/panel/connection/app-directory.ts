import type { PartJoiner } from '../../../bridge/protocol/parts.ts'
import type { Link } from '../../../bridge/transports/transport.ts'
import type { Subscription } from './subscription.ts'

/** One load of one app, as it announced itself. */
export interface App {
  readonly id: string
  /** The version of the protocol that it speaks. */
  readonly version: number
  readonly subscription: Subscription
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

/** Any script can announce an app. */
const MAX_APPS = 50

/** The apps in the inspected tab, and which of them the panel shows. */
export class AppDirectory {
  current: App | undefined
  readonly #apps = new Map<string, App>()
  /** The name of the app that the user last chose, to return to after a reload. */
  #preferred: string | undefined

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
    const isSuccessor = current?.link === undefined && app.name === current?.name
    const isAwaited = app.name === this.#preferred && current?.name !== this.#preferred
    if (!current || isSuccessor || isAwaited) this.#show(app)
  }

  choose(app: App): void {
    this.#preferred = app.name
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
    // On a reload, the new page may have announced itself before the old one's port closed.
    const successor = this.all.findLast(({ name, link }) => name === app.name && link !== undefined)
    if (successor) this.#show(successor)
  }

  /** Called once the apps have had time to answer: forgets those that did not, and shows one that did. */
  settle(keepsLog: boolean): void {
    const reachable = this.all.filter(({ link }) => link !== undefined)
    const fallback = reachable.find(({ isTop }) => isTop) ?? reachable[0]
    if (fallback && this.current?.link === undefined) this.#show(fallback)
    else if (this.current?.hasLeft && this.current.isFrameClosed && !keepsLog) this.current = undefined
    for (const app of this.all) if (app.link === undefined && app !== this.current) this.#apps.delete(app.id)
  }

  #show(app: App): void {
    if (this.current?.hasLeft && this.current !== app) this.#apps.delete(this.current.id)
    this.current = app
  }
}
