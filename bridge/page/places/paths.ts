/**
 * Next.js names a chunk after the folder that its modules share. Vite serves its own client under `/@`.
 * Firefox calls the script of a watched site `<anonymous code>`.
 */
const DEPENDENCY =
  /(^|\/)node_modules[/_]|\/@(vite|react-refresh|id)\b|^(chrome|moz)-extension:|^<anonymous code>|^webpack\/|\[turbopack\]/
/** This file, in the sources and in the package. */
const THIS_FILE = /bridge\/page\/places\/(paths|stack-text)\.[jt]s$/
const OWN_CODE = /^(runtime|bridge|stress)\/(?!.*\.test)/
const ABSOLUTE = /^(?:file:\/\/|.*\/@fs(?=\/))?(\/.*|[A-Za-z]:[/\\].*)$/

/** The folder of Actionscope itself, if one of the paths is in it. It is outside `node_modules` when it is linked. */
export function findOwnRoot(paths: readonly (string | null)[]): string | undefined {
  return paths.find((path) => path && THIS_FILE.test(path))?.replace(THIS_FILE, '')
}

/** If the path or address is a dependency's, Actionscope included, a short name for it. */
export function dependencyName(path: string, ownRoot: string | undefined): string | undefined {
  const inOwnRoot = ownRoot !== undefined && path.startsWith(ownRoot) ? path.slice(ownRoot.length) : ''
  if (OWN_CODE.test(inOwnRoot)) return `actionscope/${inOwnRoot}`
  if (!DEPENDENCY.test(path)) return undefined
  return path.slice(Math.max(0, path.lastIndexOf('node_modules')))
}

/** A query may hold a secret. */
export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '')
}

/** Where an original file is. */
export interface OriginalFile {
  /** Relative to the project. */
  readonly file: string
  /** Absolute, if the map tells. */
  readonly path?: string | undefined
}

/**
 * Reads one of a map's `sources`, which each tool writes in its own way. `base` is the path under which the dev server
 * serves the project, and `code` is the script that has the map.
 */
export function toOriginalFile(source: string, mapUrl: string, base: string, code: string): OriginalFile {
  const named =
    /^(?:webpack:\/\/(?:@[^/]+\/)?[^/]*\/|turbopack:\/+(?:\[project\]\/)?|(?=\.\.\/))(?:\.\.?\/)*(.*)/.exec(
      source,
    )
  if (named) return { file: withoutQuery(named[1] ?? '') }
  const isRelative = !/^(\w+:|\/)/.test(source) && mapUrl.startsWith('http')
  const address = decode(isRelative ? new URL(source, mapUrl).pathname : source)
  if (isRelative && !address.includes('/@fs/'))
    return { file: address.slice(address.startsWith(base) ? base.length : 1) }
  const path = ABSOLUTE.exec(address)?.[1]?.replaceAll('\\', '/')
  return path === undefined
    ? { file: withoutQuery(address) }
    : { file: projectPart(path, mapUrl + code), path }
}

/** The end of an absolute path. Next.js also names each module from the project's root, which tells where that is. */
function projectPart(path: string, text: string): string {
  const parts = path.split('/')
  for (let start = 1; start < parts.length; start++) {
    const file = parts.slice(start).join('/')
    if (text.includes(`[project]/${file}`) || text.includes(`/./${file}`)) return file
  }
  const src = parts.lastIndexOf('src')
  return parts
    .slice(src < 0 ? -2 : src)
    .filter(Boolean)
    .join('/')
}

function decode(address: string): string {
  try {
    return decodeURI(address)
  } catch {
    return address
  }
}
