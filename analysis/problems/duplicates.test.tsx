import { cleanup, fireEvent, render, screen } from '@testing-library/react'
import { ActionRegister } from 'actionscope/core'
import { StrictMode, useEffect, useState } from 'react'
import { afterEach, expect, test } from 'vitest'
import { describeProblem } from '../answers/problems.ts'
import { TestBridge } from '../bridge-tests/bridge.test-support.ts'

afterEach(cleanup)

function setUp() {
  const bridge = new TestBridge()
  bridge.openPanel()
  const register = new ActionRegister<any>({ name: 'App' })
  register.register('save', () => undefined)
  const click = async () => {
    fireEvent.click(screen.getByRole('button'))
    await new Promise((resolve) => setTimeout(resolve))
    bridge.flow(1000)
    return bridge.session.problems.all.map((problem) => describeProblem(bridge.session, problem))
  }
  return { bridge, register, click }
}

test.each([
  [1, 1],
  [2, 0],
])('a click that dispatches 1 and then %i from two places raises %i problems', async (second, count) => {
  const { register, click } = setUp()
  render(
    <div role="presentation" onClick={() => void register.dispatch('save', { id: second })}>
      <button onClick={() => void register.dispatch('save', { id: 1 })}>Save</button>
    </div>,
  )
  const answers = await click()
  expect(answers).toHaveLength(count)
  for (const { summary, places } of answers) {
    expect(summary).toMatch(/^One click on button "Save" dispatched save twice, from \S+ and \S+$/)
    expect(new Set(places.map(({ place }) => place.text)).size).toBe(2)
  }
})

test('two pairs of places are two problems, and the same pair again is counted', async () => {
  const { register, click } = setUp()
  function buy() {
    void register.dispatch('save', 'buy')
    void register.dispatch('save', 'buy')
  }
  function send() {
    void register.dispatch('save', 'send')
    void register.dispatch('save', 'send')
  }
  const clicks = [buy, send, buy]
  render(<button onClick={() => clicks.shift()!()}>Next</button>)
  await click()
  await click()
  expect((await click()).map(({ count, places }) => [count, places[0]!.place.text.split(' ')[0]])).toEqual([
    [2, 'buy'],
    [1, 'send'],
  ])
})

test('two clicks, and the second effect of StrictMode, raise nothing', async () => {
  const { bridge, register, click } = setUp()
  function Draft() {
    useEffect(() => void register.dispatch('save'), [])
    return null
  }
  function App() {
    const [isOpen, setOpen] = useState(false)
    const onClick = () => (isOpen ? void register.dispatch('save') : setOpen(true))
    return <button onClick={onClick}>{isOpen && <Draft />}</button>
  }
  render(
    <StrictMode>
      <App />
    </StrictMode>,
  )
  await click()
  expect(await click()).toEqual([])
  expect(bridge.dispatches).toHaveLength(3)
})

test('a poll that a click starts, and loading again after an await, raise nothing', async () => {
  const { bridge, register, click } = setUp()
  let left = 2
  register.register('poll', async () => {
    await Promise.resolve()
    if (left-- > 0) void register.dispatch('poll')
  })
  register.register('sync', async () => {
    await register.dispatch('save')
    await register.dispatch('save')
  })
  render(
    <button onClick={() => void Promise.all([register.dispatch('poll'), register.dispatch('sync')])}>
      Go
    </button>,
  )
  expect(await click()).toEqual([])
  expect(bridge.dispatches).toHaveLength(6)
})
