import { inProject } from '../../scripts/paths.ts'
import type { ScratchFolder } from './scratch-folder.ts'

/** Compiles an app against the types that it installed, and checks those too. Rejects with the errors. */
export function compile(app: ScratchFolder, ...args: string[]): Promise<string> {
  const strictly = ['--strict', '--exactOptionalPropertyTypes', '--skipLibCheck', 'false']
  return app.node(inProject('node_modules/typescript/bin/tsc'), '--target', 'es2022', ...strictly, ...args)
}
