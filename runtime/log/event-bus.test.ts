import { EventBus } from 'actionscope/core'
import { expect, it, onTestFinished, vi } from 'vitest'
import { watchReports } from '../observer/watch-reports.test-support.ts'

it('hands listeners the data itself until they are removed', () => {
  const bus = new EventBus()
  const [disposed, removed, kept] = [vi.fn(), vi.fn(), vi.fn()]
  const dispose = bus.on('saved', disposed)
  bus.on('saved', removed)
  bus.on('saved', kept)
  const data = {}
  bus.emit('saved', data)
  dispose()
  bus.off('saved', removed)
  bus.emit('saved')
  bus.off('saved')
  bus.emit('saved')
  expect(kept.mock.calls[0]![0]).toBe(data)
  expect([disposed, removed, kept].map(({ mock }) => mock.calls.length)).toEqual([1, 1, 2])
})

it('calls a once listener once, even if it emits again, and not after off', () => {
  const bus = new EventBus()
  const [again, removed] = [vi.fn(() => bus.emit('tick')), vi.fn()]
  bus.once('tick', again)
  bus.once('tick', removed)
  bus.off('tick', removed)
  bus.emit('tick')
  expect(again).toHaveBeenCalledOnce()
  expect(removed).not.toHaveBeenCalled()
})

it('skips listeners that are added or removed during an emit, and goes on after one that throws', () => {
  const printed = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => printed.mockRestore())
  const bus = new EventBus()
  const [skipped, last] = [vi.fn(), vi.fn()]
  bus.on('tick', () => {
    bus.off('tick', skipped)
    bus.on('tick', skipped)
    throw new Error('broken')
  })
  bus.on('tick', skipped)
  bus.on('tick', last)
  bus.emit('tick')
  expect(skipped).not.toHaveBeenCalled()
  expect(last).toHaveBeenCalledOnce()
  expect(printed.mock.calls.join()).toMatch(/"tick".*broken/)
})

it('shares events with a scope, which clears only its own', () => {
  const bus = new EventBus()
  const cart = bus.scope('cart')
  const [inner, outer] = [vi.fn(), vi.fn()]
  bus.on('cart:line:added', inner)
  bus.on('cartel', outer)
  cart.scope('line').emit('added', 1)
  bus.emit('cartel')
  expect(cart.getHistory()).toMatchObject([{ event: 'cart:line:added', data: 1 }])
  cart.clear()
  expect(bus.getHistory()).toMatchObject([{ event: 'cartel' }])
  bus.emit('cart:line:added')
  bus.emit('cartel')
  expect([inner.mock.calls.length, outer.mock.calls.length]).toEqual([1, 2])
})

it('bounds its history, which keeps nothing alive', async () => {
  const bus = new EventBus({ maxHistory: 2 })
  const reference = new WeakRef({ count: 3 })
  bus.emit('a')
  bus.emit('b')
  bus.emit('c', { inner: reference.deref() })
  await new Promise((resolve) => setImmediate(resolve))
  gc!()
  expect(reference.deref()).toBeUndefined()
  expect(bus.getHistory()).toMatchObject([{ event: 'b' }, { event: 'c', data: { inner: { count: 3 } } }])
})

it('reports each event, and shows its history to a late observer', () => {
  const bus = new EventBus({ name: 'Bus' })
  bus.emit('early', 1)
  const { lines, subjects } = watchReports('Bus')
  expect((subjects[0] as any).entries()).toMatchObject([{ type: 'event', message: 'early', details: 1 }])
  bus.scope('cart').emit('late', 2)
  expect(lines).toMatchObject([
    expect.arrayContaining(['attached']),
    ['logged', { message: 'cart:late', details: 2 }],
  ])
})

it('refuses a bad size, name or listener', () => {
  expect(() => new EventBus({ maxHistory: -1 })).toThrow(/maxHistory/)
  expect(() => new EventBus().emit(undefined as any)).toThrow(/name must be a string/)
  expect(() => new EventBus().on('saved', null as any)).toThrow(/listener of "saved"/)
})
