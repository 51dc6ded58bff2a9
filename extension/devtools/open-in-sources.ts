import type { SourceOpener } from '../panel/host.ts'

/** The part of `devtools.panels` that is needed. Its lines and columns count from 0. */
export interface ResourcePanels {
  openResource?(
    url: string,
    line: number,
    column: number,
    done: (status?: { isError?: boolean }) => void,
  ): void
}

/** Nothing in Firefox, which cannot open a script for an extension. */
export function sourceOpener(panels: ResourcePanels): SourceOpener | undefined {
  if (!panels.openResource) return undefined
  const open = (url: string, { line, column }: { line: number; column: number }): Promise<boolean> =>
    new Promise((resolve) => {
      panels.openResource?.(url, line - 1, column - 1, (status) => resolve(!status?.isError))
    })
  return async (frame, { url, served }) => {
    // Under Vite both have one address, and DevTools then opens the served script, whose lines are different.
    const hasOwnAddress = url !== undefined && url.split('?')[0] !== served.url.split('?')[0]
    // DevTools lists the original only while its own source maps are on.
    if (hasOwnAddress && (await open(url, frame))) return
    if (!(await open(served.url, served))) throw new Error('Sources does not list this file.')
  }
}
