import { readFileSync } from 'node:fs'
import { expect } from '@playwright/test'
import { inProject } from '../../scripts/paths.ts'
import { lineOf, Recorded } from '../support/places.ts'
import type { Surface } from '../support/surface.ts'

/** Expects the exact lines of the counter's handler, dispatch and first write. Add must have been clicked. */
export async function expectPlaces(app: Surface): Promise<void> {
  const source = readFileSync(inProject('e2e/install/apps/react/src/counter.tsx'), 'utf8')
  const at = (name: string, part: string): string => `${name} src/counter.tsx:${lineOf(source, part)}`
  const places = async (): Promise<unknown[]> => {
    const recorded = await Recorded.of(app)
    return (['handler', 'dispatch', 'write'] as const).map((kind) =>
      recorded.place(recorded.all(kind)[0]?.stack),
    )
  }
  await expect
    .poll(places)
    .toEqual([at('Counter', 'useActionHandler'), at('onClick', 'onClick'), at('Counter', 'count.update')])
}
