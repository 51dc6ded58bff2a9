import { ActionRegister, createStore } from 'actionscope/core'
import { replayStressTest, runStressTest, type StressOptions } from 'actionscope/stress'
import { describe, expect, test } from 'vitest'

const ticks = async (count: number) => {
  for (let tick = 0; tick < count; tick++) await Promise.resolve()
}
const upTo = (max: number) => (random: () => number) => 1 + Math.floor(random() * max)
const nothing = () => undefined

/** An app with one store, `state`, and a `noise` action that has no part in any bug. */
function app(
  initial: any,
  handlers: (state: any, register: ActionRegister<any>) => Record<string, (payload: any) => unknown>,
) {
  return () => {
    const state = createStore('state', initial)
    const register = new ActionRegister<any>()
    for (const [action, handler] of Object.entries({ noise: nothing, ...handlers(state, register) })) {
      register.register(action, handler, { id: action })
    }
    return { register, stores: { state } }
  }
}

/** Each bug, given whether it is fixed, and the actions of its shortest reproduction. */
const bugs: [string, (isFixed: boolean) => StressOptions<any>, string[]][] = [
  [
    'a lost update between two async handlers',
    (isFixed) => ({
      setup: app({ balance: 0, paid: 0 }, (state) => ({
        async deposit(amount) {
          const { balance } = state.getValue()
          await ticks(2)
          state.update((now: any) => ({
            balance: (isFixed ? now.balance : balance) + amount,
            paid: now.paid + amount,
          }))
        },
      })),
      actions: { deposit: upTo(50), noise: nothing },
      invariants: { 'the balance is what was paid in': ({ state }) => state.balance === state.paid },
      concurrency: 4,
    }),
    ['deposit', '& deposit'],
  ],
  [
    'a check that is stale by the time it is acted on',
    (isFixed) => ({
      setup: app({ seats: 1 }, (state) => ({
        async book() {
          if (state.getValue().seats < 1) return
          await ticks(1)
          if (!isFixed || state.getValue().seats > 0) state.update((now: any) => void (now.seats -= 1))
        },
        reopen: () => state.setValue({ seats: 1 }),
      })),
      actions: { book: nothing, reopen: nothing, noise: nothing },
      invariants: { 'never overbooked': ({ state }) => state.seats >= 0 },
      concurrency: 3,
    }),
    ['book', '& book'],
  ],
  [
    'an off-by-one at a boundary',
    (isFixed) => ({
      setup: app({ left: 3 }, (state) => ({
        take: () => state.update(({ left }: any) => ({ left: left >= (isFixed ? 1 : 0) ? left - 1 : left })),
        restock: () => state.setValue({ left: 3 }),
      })),
      actions: { take: nothing, restock: nothing, noise: nothing },
      invariants: { 'stock is never negative': ({ state }) => state.left >= 0 },
    }),
    ['take', 'take', 'take', 'take'],
  ],
  [
    'derived state that one action forgets',
    (isFixed) => ({
      setup: app({ prices: [], total: 0 }, (state) => ({
        add: (price) =>
          state.update((now: any) => ({ prices: [...now.prices, price], total: now.total + price })),
        clear: () => state.update((now: any) => ({ prices: [], total: isFixed ? 0 : now.total })),
      })),
      actions: { add: upTo(9), clear: nothing, noise: nothing },
      weights: { add: 30 },
      invariants: {
        'the total adds up': ({ state }) =>
          state.total === state.prices.reduce((a: number, b: number) => a + b, 0),
      },
    }),
    ['add', 'clear'],
  ],
  [
    'a late answer that overwrites a newer one',
    (isFixed) => ({
      setup: app({ query: 0, shown: 0 }, (state) => ({
        async search(query) {
          state.update((now: any) => void (now.query = query))
          await ticks(query)
          if (!isFixed || state.getValue().query === query)
            state.update((now: any) => void (now.shown = query))
        },
      })),
      actions: { search: upTo(9), noise: nothing },
      invariants: { 'the results are for the query': ({ state }) => state.shown === state.query },
      concurrency: 2,
    }),
    ['search', '& search'],
  ],
  [
    'a handler that throws in one state',
    (isFixed) => ({
      setup: app({ user: { name: 'Ada' } }, (state) => ({
        logIn: () => state.setValue({ user: { name: 'Ada' } }),
        logOut: () => state.setValue({ user: null }),
        greet: () => (isFixed ? state.getValue().user?.name : state.getValue().user.name),
      })),
      actions: { logIn: nothing, logOut: nothing, greet: nothing, noise: nothing },
      failOnError: true,
    }),
    ['logOut', 'greet'],
  ],
  [
    'a flag that stays up when a service fails',
    (isFixed) => ({
      setup: app({ isSaving: false }, (state, register) => ({
        send: () => ticks(1),
        async save() {
          state.setValue({ isSaving: true })
          await (isFixed ? register.dispatchWithResult('send') : register.dispatch('send'))
          state.setValue({ isSaving: false })
        },
      })),
      actions: { save: nothing, noise: nothing },
      faults: [{ handler: 'send', errorRate: 0.1 }],
      invariants: { 'not saving when idle': ({ state }) => !state.isSaving },
    }),
    ['save'],
  ],
]

const SEEDS = Array.from({ length: 20 }, (_, seed) => seed)

describe.each(bugs)('%s', (_, optionsFor, shortest) => {
  test('is found, shrunk and replayed, for each of 20 seeds', async () => {
    for (const seed of SEEDS) {
      const options = { ...optionsFor(false), seed, count: 2000 }
      const { failure } = await runStressTest(options)
      expect(failure).toMatchObject({ reproduces: true, isMinimal: true })
      expect(failure!.steps.map(({ action, overlaps }) => (overlaps ? `& ${action}` : action))).toEqual(
        shortest,
      )

      const steps = JSON.parse(JSON.stringify(failure!.steps))
      expect((await replayStressTest(options, steps)).failure?.invariant).toBe(failure!.invariant)
      expect((await replayStressTest(optionsFor(true), steps)).failure).toBeUndefined()
    }
  })

  test('raises no alarm once fixed', async () => {
    for (const seed of SEEDS) {
      const report = await runStressTest({ ...optionsFor(true), seed, count: 300 })
      expect(report.failure).toBeUndefined()
      expect(report.totalActions).toBe(300)
    }
  })
})
