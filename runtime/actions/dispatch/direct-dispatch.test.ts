import { ActionRegister, type HandlerConfig, type PipelineController } from 'actionscope/core'
import fc from 'fast-check'
import { expect, test, vi } from 'vitest'
import { slow, withFakeTime } from '../fake-time.test-support.ts'

withFakeTime()

interface Scene {
  register: ActionRegister
  /** Those of the handlers that have run, this one last. */
  controllers: PipelineController[]
  own: PipelineController
}

const deeds = {
  nothing: () => {},
  returns: () => 'returned',
  throws() {
    throw new Error('thrown')
  },
  resolves: slow(5, 'resolved'),
  rejects: slow(5, new Error('rejected')),
  aborts: ({ own }) => own.abort('enough'),
  terminates: ({ own }) => own.return('early'),
  jumps: ({ own }) => own.jumpToPriority(0),
  modifies: ({ own }) => own.modifyPayload(() => 'modified'),
  readsResults: ({ own }) => own.getResults().length,
  usesFirstController: ({ controllers }) => controllers[0]!.setResult('borrowed'),
  dispatches: ({ register }) => void register.dispatch('inner'),
  recurses: ({ register }) => void register.dispatch('endless').catch(() => {}),
  removesLast: ({ register }) =>
    void register.unregister('outer', register.getHandlers('outer').at(-1)?.id ?? ''),
  destroys: ({ register }) => register.destroy(),
} satisfies Record<string, (scene: Scene) => unknown>

const configs: HandlerConfig[] = [
  { once: true },
  { blocking: false },
  { retries: 1 },
  { timeout: 2 },
  { debounce: 3 },
  { throttle: 3 },
  { condition: () => false },
  { metrics: { collectErrors: true } },
]

type Step = [keyof typeof deeds, HandlerConfig]

/** All that can be seen of two dispatches, one after the other. */
async function play(steps: Step[], send: (register: ActionRegister) => Promise<unknown[]>) {
  const register = new ActionRegister()
  const seen: unknown[] = []
  const controllers: PipelineController[] = []
  register.onHandlerError((error, { handlerId }) => seen.push([handlerId, error.message]))
  register.register('inner', () => void seen.push('inner'))
  register.register('endless', () => void register.dispatch('endless').catch(() => {}))
  for (const [index, [deed, config]] of steps.entries()) {
    const handler = (payload: unknown, own: PipelineController) => {
      seen.push([index, payload])
      controllers.push(own)
      return deeds[deed]({ register, controllers, own })
    }
    register.register('outer', handler, { ...config, id: `${index}`, priority: -index })
  }
  for (let round = 0; round < 2; round++) {
    const outcome = Promise.allSettled([send(register)])
    seen.push(register.dumpState().pending)
    await vi.runAllTimersAsync()
    for (const late of controllers.splice(0)) {
      late.setResult('too late')
      seen.push(late.getPayload(), late.getResults(), late.signal.aborted)
    }
    seen.push(await outcome, register.getPerformanceMetrics())
  }
  return seen
}

test('a dispatch without options does just what one with a pipeline from the start does', async () => {
  const step = fc.tuple(
    fc.oneof(fc.constantFrom('nothing', 'returns'), fc.constantFrom(...Object.keys(deeds))),
    fc.oneof({ arbitrary: fc.constant({}), weight: 3 }, fc.constantFrom(...configs)),
  ) as fc.Arbitrary<Step>
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 5 }), async (steps) => {
      const direct = await play(steps, (register) => register.dispatch('outer', 'payload'))
      const piped = await play(steps, (register) =>
        register.executeWithController(register.createPipelineController('outer', 'payload')),
      )
      expect(direct).toEqual(piped)
    }),
    { seed: 9, numRuns: 500 },
  )
})
