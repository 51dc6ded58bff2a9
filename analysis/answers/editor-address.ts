import type { Frame } from '../../bridge/protocol/places.ts'

/** The editors that open a file by an address, by their scheme. */
export const EDITORS = { vscode: 'VS Code', cursor: 'Cursor', zed: 'Zed', webstorm: 'WebStorm' } as const

export type Editor = keyof typeof EDITORS

/**
 * The address that opens a frame in an editor. The file is looked for in `folder`, or with none at the `path` that the
 * page gave. There is no address if neither is known. The page chooses these texts, so each is escaped.
 */
export function editorAddress(
  editor: Editor,
  { file, line, column, mapping }: Frame,
  folder: string,
  path: string | undefined,
): string | undefined {
  const whole = folder ? `${folder}/${file}` : path
  if (mapping !== 'mapped' || whole === undefined || /[\p{Cc}\p{Cs}]/u.test(whole)) return undefined
  // With no empty part, it cannot name another machine, as `//host/share` does.
  const parts = whole.split(/[/\\]/).filter(Boolean)
  const drive = /^[a-z]:$/i.test(parts[0] ?? '') ? parts.shift() : undefined
  const escaped = `${drive ?? ''}/${parts.map(encodeURIComponent).join('/')}`
  return editor === 'webstorm'
    ? `webstorm://open?file=${escaped}&line=${line}&column=${column}`
    : `${editor}://file${drive ? '/' : ''}${escaped}:${line}:${column}`
}
