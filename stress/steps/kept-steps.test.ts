import { ActionRegister } from 'actionscope/core'
import { replayStressTest } from 'actionscope/stress'
import { expect, test } from 'vitest'

// Users keep steps in their own tests, so what a `faultSeed` strikes must never change.
test('a kept step meets the same faults as when it was copied', async () => {
  const reached: number[] = []
  const setup = () => {
    const register = new ActionRegister<{ save: number }>()
    register.register('save', (seed) => void reached.push(seed), { id: 'send' })
    return { register }
  }
  const steps = Array.from({ length: 16 }, (_, seed) => ({ action: 'save', payload: seed, faultSeed: seed }))
  await replayStressTest({ setup, faults: [{ handler: 'send', errorRate: 0.5 }] }, steps)
  expect(reached).toEqual([3, 4, 5, 7, 9, 11])
})
