import { ActionRegister, createStore } from 'actionscope/core'
import { defineStressScenario, replayStressTest, runStressTest } from 'actionscope/stress'
import { expectTypeOf } from 'vitest'

const register = new ActionRegister<{ addItem: { id: number }; clear: void }>()
const stock = createStore('stock', { left: 1 })

const options = defineStressScenario('Stock', {
  setup: () => ({ register, stores: { stock } }),
  actions: { addItem: (random) => ({ id: random() }) },
  invariants: {
    typed: (values) => {
      expectTypeOf(values.stock).toEqualTypeOf<{ left: number }>()
      // @ts-expect-error There is no such store.
      return values.cart === undefined
    },
  },
})

const report = await runStressTest(options)
expectTypeOf(await replayStressTest(options, report.failure?.steps ?? [])).toEqualTypeOf(report)

// With no setup, the stores' types are given by hand.
void runStressTest<{ stock: { left: number } }>({ invariants: { left: (values) => values.stock.left >= 0 } })
