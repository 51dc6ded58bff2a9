/** The page's end of the bridge. Messages are text, which every hop carries unchanged. */
export interface PageTransport {
  send(text: string): void
  listen(receive: (text: string) => void): () => void
}

/** Names one connection to one frame. It means nothing once that connection has closed. */
export type Link = number

/** What a panel receives from its transport. */
export interface PanelListener {
  message(text: string, link: Link): void
  /** The frame behind this link went away. */
  closed(link: Link): void
  /** A text for every frame found none that has announced itself. A frame that is only busy or paused does not count. */
  unheard(): void
  /** The transport came up or went down. Going down closes every link. Called with the first state too. */
  status(up: boolean): void
}

/** A panel's end of the bridge. */
export interface PanelTransport {
  /** With no link, the text goes to every frame that has announced itself. Dropped while down. */
  send(text: string, link?: Link): void
  /** `lastMessage` is sent to every frame when the panel goes, even if it goes without warning. */
  open(listener: PanelListener, lastMessage: string): () => void
}
