import { ActionRegister, ReactDevUtils } from 'actionscope/core'
import { beforeEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { finish, hang, slow, withFakeTime } from './fake-time.test-support.ts'

let actions: ActionRegister<Record<string, any>>
const declined = new Error('Declined')

withFakeTime()
beforeEach(() => {
  actions = new ActionRegister({ name: 'Shop', registry: { autoCleanup: true, errorReporting: true } })
})

describe('statistics', () => {
  it('describe the handlers, and are null for an unknown action', async () => {
    actions.register('buy', hang, { id: 'a', priority: 5, tags: ['money'] })
    actions.register('buy', hang, { id: 'b' })
    actions.register('buy', hang, { id: 'c' })
    actions.setActionExecutionMode('buy', 'race')
    await actions.dispatch('sell')
    expect(actions.getActionStats('sell')).toBeNull()
    expect(actions.getActionStats('buy')).toStrictEqual({
      action: 'buy',
      handlerCount: 3,
      totalHandlers: 3,
      handlersByPriority: [
        { priority: 5, handlers: [{ id: 'a', tags: ['money'] }] },
        { priority: 0, handlers: ['b', 'c'].map((id) => ({ id, tags: [] })) },
      ],
    })
    expect(actions.getRegistryInfo()).toEqual({
      name: 'Shop',
      totalActions: 1,
      totalHandlers: 3,
      registeredActions: ['buy'],
      actionExecutionModes: new Map([['buy', 'race']]),
      defaultExecutionMode: 'sequential',
    })
    expect([actions.getActionNames(), actions.hasAction('buy')]).toEqual([['buy'], true])
    expect(actions.dumpState().handlers.buy).toEqual(actions.getHandlers('buy'))
    expect(ReactDevUtils.getStats(actions)).toMatchObject({
      totalHandlers: 3,
      registryInfo: { name: 'Shop' },
    })
  })

  it('count successes, errors and aborts, but not a dropped dispatch or the wait for a gate', async () => {
    actions.register('buy', (work, controller) => work(controller))
    void actions.dispatch('buy', hang, { debounce: 500 })
    void actions.dispatch('buy', slow(10), { debounce: 500 })
    void actions.dispatch('buy', slow(10))
    void actions.dispatch('buy', (controller: any) => controller.abort())
    await finish(actions.dispatchWithResult('buy', slow(20, declined)))
    const figures = { totalExecutions: 4, averageDuration: 10, successRate: 50, errorCount: 1 }
    expect(actions.getActionStats('buy')!.executionStats).toEqual(figures)
    expect(actions.getPerformanceMetrics()).toEqual({ buy: { ...figures, handlers: [] } })
    expect(actions.getStatistics()).toEqual({
      totalActions: 1,
      totalHandlers: 1,
      executionCount: 4,
      averageExecutionTime: 10,
      errorRate: 25,
    })
  })

  it.each(['clearExecutionStats', 'clearMetrics', 'clearAll', 'destroy'] as const)(
    'are forgotten by %s',
    async (method) => {
      actions.register('buy', () => {}, { once: true })
      await actions.dispatch('buy')
      expect(actions.getActionStats('buy')).toMatchObject({ executionStats: { totalExecutions: 1 } })
      actions[method]()
      expect(actions.getActionStats('buy')).toBeNull()
    },
  )

  it("measure a handler's runs as its metrics ask, unless enableMetrics is off", async () => {
    const customMetrics = { users: (_: unknown, result: any) => result.users }
    actions.register('buy', (work) => work(), {
      id: 'pay',
      metrics: { collectTiming: true, collectErrors: true, customMetrics },
    })
    for (const work of [slow(10, { users: 2 }), slow(20, declined), slow(30, { users: 3 }), slow(20)]) {
      await finish(actions.dispatchWithResult('buy', work))
    }
    actions.configure({ enableMetrics: false })
    await finish(actions.dispatch('buy', slow(99, { users: 9 })))
    expect(actions.getPerformanceMetrics('buy')).toMatchObject({
      totalExecutions: 4,
      errorCount: 1,
      handlers: [
        {
          id: 'pay',
          runs: 4,
          averageDuration: 20,
          errorCount: 1,
          customMetrics: { users: { total: 5, last: 3 } },
        },
      ],
    })
    expect(console.error).toHaveBeenCalledOnce()
    actions.clearExecutionStats('buy')
    expect(actions.getPerformanceMetrics('buy').handlers[0]!.runs).toBe(0)
  })
})

describe('executePipeline and onActionExecuted', () => {
  it('go on after an error if asked, and pass on the metadata', async () => {
    const listener = vi.fn()
    const stop = actions.onActionExecuted(listener)
    actions.register('buy', slow(10, declined), { id: 'pay' })
    actions.register('buy', () => 'shipped', { id: 'ship' })
    const options = { abortOnError: false, collectResults: false, metadata: 'admin', timeout: 50 }
    const result = await finish(actions.executePipeline('buy', 1, options))
    expect(result).toMatchObject({
      success: false,
      result: 'shipped',
      results: [],
      duration: 10,
      metadata: 'admin',
    })
    expect(listener).toHaveBeenLastCalledWith('buy', result)
    await expect(finish(actions.dispatch('buy'))).rejects.toBe(declined)
    expect(listener.mock.lastCall![1].handlerResults).toMatchObject([{ id: 'pay', error: declined }])
    stop()
    await actions.dispatch('sell')
    expect(listener).toHaveBeenCalledTimes(2)
  })

  it('stop a listener that dispatches without end', async () => {
    actions.register('audit', () => {})
    actions.onActionExecuted(() => void actions.dispatch('audit'))
    await actions.dispatch('audit')
    expect(vi.mocked(console.error).mock.calls).toMatchObject([
      [expect.any(String), { message: expect.stringContaining('audit → audit') }],
    ])
  })
})

describe('a controller made by hand', () => {
  it('shapes its dispatch beforehand, and can be used once', async () => {
    const controller = actions.createPipelineController('buy', 1)
    actions.register('buy', () => 'jumped over', { priority: 9 })
    actions.register('buy', (count) => count)
    controller.modifyPayload((count) => count + 1)
    controller.setResult('seed')
    controller.jumpToPriority(0)
    expect(() => new ActionRegister().executeWithController(controller)).toThrow('the controller must be')
    expect(await actions.executeWithController(controller)).toEqual(['seed', 2])
    expect(() => actions.executeWithController(controller)).toThrow('"Shop": the controller must be')
  })

  it('aborts its dispatch in flight', async () => {
    actions.register('buy', slow(10, 'paid'))
    actions.register('buy', () => 'shipped')
    const controller = actions.createPipelineController('buy')
    const results = actions.executeWithController(controller)
    controller.abort()
    expect([await finish(results), controller.signal.aborted]).toEqual([['paid'], true])
  })
})

it.each<[string, (isOn: boolean) => void]>([
  ['debug', (debug) => actions.configure({ debug })],
  ['enableLogging', (enableLogging) => actions.configure({ enableLogging })],
  ['setDebugMode', (isOn) => actions.setDebugMode(isOn)],
  ['ReactDevUtils', (isOn) => (isOn ? ReactDevUtils.enableDebugMode() : ReactDevUtils.disableDebugMode())],
])('logs only while %s is on', async (_, turn) => {
  onTestFinished(ReactDevUtils.disableDebugMode)
  turn(true)
  expect(actions.isDebugEnabled()).toBe(true)
  actions.register('buy', () => {}, { id: 'pay' })
  await actions.dispatch('buy', 1, { filter: { handlerIds: [] } })
  turn(false)
  await actions.dispatch('buy')
  expect([actions.isDebugEnabled(), ReactDevUtils.isDebugMode()]).toEqual([false, false])
  expect(vi.mocked(console.log).mock.calls.map(([, line]) => line)).toEqual(
    ['added "pay" at priority 0', 'dispatched', 'skipped "pay" (filter)', 'ended'].map(
      (line) => `Action "buy" of "Shop": ${line}`,
    ),
  )
})
