import { expect, onTestFinished, test, vi } from 'vitest'
import { withoutNoise } from './without-noise.ts'

test('only the noise is held back, and only until the task ends, even in failure', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())

  const task = withoutNoise([/noise/], async () => {
    console.warn('some noise')
    console.warn('a real warning')
    throw new Error('broken')
  })
  await expect(task).rejects.toThrow('broken')
  console.warn('later noise')

  expect(warn.mock.calls).toEqual([['a real warning'], ['later noise']])
})
