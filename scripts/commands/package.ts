import { zipExtensions } from '../build/extension-zips.ts'
import { buildExtension } from '../build/extension.ts'
import { checkOptions } from './options.ts'

/** `npm run package`: a zip of the extension for each browser's store. */
export async function packageExtension(args: string[]): Promise<void> {
  checkOptions(args)
  await buildExtension('chrome')
  await buildExtension('firefox')
  zipExtensions()
}
