import type { Surface } from './surface.ts'

/** One tab and its real DevTools, with the built extension, in either browser. */
export interface Driver {
  /** The page in the tab. */
  app: Surface
  /** The nth iframe of that page, of any origin. */
  frame(index: number): Surface
  /** Goes to a path on the test site, or to a full address, and waits for the load. */
  goto(address: string): Promise<void>
  reload(): Promise<void>
  /** Opens DevTools on the Actionscope tab. */
  openPanel(): Promise<Surface>
  /** Closes DevTools. */
  closePanel(): Promise<void>
  /** Stops the extension's background, as the browser does to one that is idle. */
  stopBackground(): Promise<void>
  isBackgroundRunning(): Promise<boolean>
  /** The title of the tab's toolbar button, and the address of its popup. No API of Chromium tells its icon. */
  toolbarButton(): Promise<{ title: string; popup: string }>
  /** Sets the theme of the open DevTools. */
  setTheme(theme: 'light' | 'dark'): Promise<void>
  /** Sets the size of the open DevTools, its own tab bar included. */
  setSize(width: number, height: number): Promise<void>
  /** A PNG of the open DevTools, also written to `path` if that is given. */
  screenshot(path?: string): Promise<Buffer>
  /** Only in Chromium. The line that is marked in the Sources panel. */
  sourcesLine?(): Promise<string>
  /** Does `act`, waits for DevTools to pause, resumes, and gives the functions on the stack. */
  pausedBy(act: () => Promise<unknown>): Promise<string[]>
  /** Does `act`, and gives the path of the file that it made the panel save in `folder`. */
  saveFile(folder: string, act: () => Promise<void>): Promise<string>
  /** Does `act`, and answers the file dialog that it opens with `path`. */
  chooseFile(path: string, act: () => Promise<void>): Promise<void>
}

/** A driver for one test. */
export interface DriverSession extends Driver {
  isPanelOpen(): boolean
  /** Closes the tab, and undoes what the test did to the settings of DevTools. */
  close(): Promise<void>
}

/** A browser that serves many tests, one after another. */
export interface DrivenBrowser {
  newSession(): Promise<DriverSession>
  close(): Promise<void>
}
