import { ActionRegister } from 'actionscope/core'
import { beforeEach, describe, expect, it, vi } from 'vitest'
import { withFakeTime } from './fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>
let ran: unknown[]
const note = (label: unknown) => () => void ran.push(label)

withFakeTime()
beforeEach(() => {
  actions = new ActionRegister({ name: 'Shop' })
  ran = []
})

describe('cancelling', () => {
  it('runs nothing for a signal that is already aborted', async () => {
    actions.register('buy', note('pay'))
    const account = await actions.dispatchWithResult('buy', 1, { signal: AbortSignal.abort('Left') })
    expect(account).toMatchObject({ aborted: true, abortReason: 'Left' })
    expect(ran).toEqual([])
  })

  it.each<[string, (aborter: AbortController) => void]>([
    ['its signal', (aborter) => aborter.abort()],
    ['destroy', () => actions.destroy()],
  ])('by %s settles a dispatch whose handler hangs, and signals the handler', async (_, cancel) => {
    const aborter = new AbortController()
    actions.register('buy', (_payload, { signal }) => {
      signal.addEventListener('abort', note('signalled'))
      return new Promise(() => {})
    })
    actions.register('buy', note('confirm'))
    const account = actions.dispatchWithResult('buy', 1, { signal: aborter.signal })
    cancel(aborter)
    expect(await account).toMatchObject({ success: false, aborted: true })
    expect(ran).toEqual(['signalled'])
  })

  it('lets go of a signal when the dispatch settles', async () => {
    const aborter = new AbortController()
    const added = vi.spyOn(aborter.signal, 'addEventListener')
    const removed = vi.spyOn(aborter.signal, 'removeEventListener')
    await actions.dispatch('buy', 1, { signal: aborter.signal })
    expect(removed.mock.calls).toEqual([added.mock.calls[0]])
  })

  it('lets a handler destroy its own register, which can be filled again', async () => {
    actions.register('buy', () => (actions.destroy(), new Promise(() => {})))
    expect(await actions.dispatchWithResult('buy')).toMatchObject({ aborted: true })
    actions.register('buy', () => 'again')
    expect(await actions.dispatch('buy')).toEqual(['again'])
  })
})
