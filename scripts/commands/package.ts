import { zipExtensions } from '../build/extension-zips.ts'
import { buildExtension } from '../build/extension.ts'
import { Failure } from '../failure.ts'

/** `npm run package`: a zip of the extension for each browser's store. */
export async function packageExtension([unknown]: string[]): Promise<void> {
  if (unknown !== undefined) throw new Failure(`Unknown option "${unknown}". npm run package takes none.`)
  await buildExtension('chrome')
  await buildExtension('firefox')
  zipExtensions()
}
