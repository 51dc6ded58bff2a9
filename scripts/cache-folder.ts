import { mkdirSync, mkdtempSync } from 'node:fs'
import { inProject } from './paths.ts'

/** Makes a new folder in `.cache`, where code finds the project's node_modules. The caller removes it. */
export function newCacheFolder(name: string): string {
  mkdirSync(inProject('.cache'), { recursive: true })
  return mkdtempSync(inProject('.cache', `${name}-`))
}
