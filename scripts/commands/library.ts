import { buildDeclarations } from '../build/declarations.ts'
import { buildCommonJs, buildLibrary } from '../build/library.ts'

/** What `npm pack` and an install from git run: the library and its types, without the extension. */
export async function library(): Promise<void> {
  // npm packs `dist/lib`, wherever other builds go.
  delete process.env['ACTIONSCOPE_DIST']
  await buildLibrary()
  await buildCommonJs()
  buildDeclarations()
}
