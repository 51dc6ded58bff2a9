import { open } from './devtools-panel.ts'
import type { Surface } from './surface.ts'

declare const api: { add(amount: number): Promise<void> }

/** The playground with its counter, whose one action is `add`. */
export const COUNTER = '/pages/playground.html?counter'

/** Dispatches `add` in a page or a frame. */
export function add(app: Surface, amount: number): Promise<void> {
  return app.evaluate((n) => api.add(n), amount)
}

/** The payloads of the `add` rows in view. A wide list has them after the duration. */
export async function added(panel: Surface): Promise<number[]> {
  const rows = await panel.getByRole('row').texts()
  return rows.flatMap((row) => / add(?: ?(?=\d+ )| \D.*? m?s )(\d+)/.exec(row)?.[1] ?? []).map(Number)
}

/** Starts a stress test that dispatches `add` this many times. */
export async function startStress(panel: Surface, count: number): Promise<void> {
  await open(panel, 'Stress')
  await panel.getByRole('checkbox', { name: 'add' }).click()
  await panel.getByLabel('Count').fill(String(count))
  await panel.getByLabel('Interval (ms)').fill('10')
  await panel.getByRole('button', { name: 'Start' }).click()
}
