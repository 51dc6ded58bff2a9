import { ActionRegister, createStore } from 'actionscope/core'
import { connectDevtools } from 'actionscope/devtools'
import { runStressTest } from 'actionscope/stress'

connectDevtools()

const { failure } = await runStressTest({
  seed: 1,
  setup() {
    const register = new ActionRegister<{ take: number }>()
    const shelf = createStore('shelf', { left: 2 })
    register.register('take', (amount) => shelf.update((draft) => void (draft.left -= amount)))
    return { register, stores: { shelf } }
  },
  actions: { take: () => 1 },
  invariants: { 'stock is never negative': ({ shelf }) => shelf.left >= 0 },
})

console.log(`Broken in ${failure?.steps.length} steps`)
