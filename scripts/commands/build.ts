import { buildDeclarations } from '../build/declarations.ts'
import { buildExtension } from '../build/extension.ts'
import { buildCommonJs, buildLibrary } from '../build/library.ts'
import { inDist } from '../paths.ts'
import { checkOptions } from './options.ts'

/** `npm run build`: the library with its types, and the extension for each browser. */
export async function build(args: string[] = []): Promise<void> {
  checkOptions(args)
  await buildLibrary()
  await buildCommonJs()
  buildDeclarations()
  await buildExtension('chrome')
  await buildExtension('firefox')
  console.log(`Built lib, chrome and firefox in ${inDist()}`)
}
