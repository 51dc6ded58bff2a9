import { createActionContext, createStore, useStoreValue, type ActionRegister } from 'actionscope'
import { runStressTest } from 'actionscope/stress'
import { useLayoutEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { expect, test, vi } from 'vitest'

const Actions = createActionContext<{ score: 'home' | 'away' }>('Match')

test('renders drives a React tree whose hooks register the handlers, and counts its real renders', async () => {
  // The engine works with React's own scheduling, outside `act`.
  vi.stubGlobal('IS_REACT_ACT_ENVIRONMENT', false)
  let homeRenders = 0
  const report = await runStressTest({
    async setup() {
      const scores = createStore('scores', { home: 0, away: 0 })
      const root = createRoot(document.createElement('div'))
      function Home() {
        useLayoutEffect(() => void (homeRenders += 1))
        return useStoreValue(scores, ({ home }) => home)
      }
      function Match({ onReady }: { onReady: (register: ActionRegister<any>) => void }) {
        const register = Actions.useActionRegister()
        Actions.useActionHandler('score', (side) => scores.update((now) => void (now[side] += 1)))
        useLayoutEffect(() => onReady(register), [onReady, register])
        return <Home />
      }
      const register = await new Promise<ActionRegister<any>>((onReady) =>
        root.render(
          <Actions.Provider>
            <Match onReady={onReady} />
          </Actions.Provider>,
        ),
      )
      homeRenders = 0
      return { register, stores: { scores }, teardown: () => root.unmount() }
    },
    actions: { score: (random) => (random() < 0.05 ? 'home' : 'away') },
    type: 'renders',
    seed: 4,
    count: 60,
  })
  expect(report.byAction).toMatchObject({ '(render)': { total: 60, failed: 0 } })
  expect(report.renders).toEqual({ Home: homeRenders })
  expect(homeRenders).toBeGreaterThan(0)
  expect(homeRenders).toBeLessThan(60)
})
