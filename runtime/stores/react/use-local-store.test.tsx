import { act, renderHook } from '@testing-library/react'
import { useLocalStore } from 'actionscope'
import { StrictMode } from 'react'
import { expect, it } from 'vitest'
import { watchReports } from '../../observer/watch-reports.test-support.ts'

it('takes a value or a function, and is attached once, while it is mounted', async () => {
  const reports = watchReports('clicks')
  const { result, unmount } = renderHook(() => useLocalStore(0, 'clicks'), { wrapper: StrictMode })
  const { setValue } = result.current
  await act(async () => (setValue(5), setValue((n) => n + 1)))
  expect(result.current.value).toBe(6)
  unmount()
  expect(reports.lines).toEqual([
    ['attached'],
    // StrictMode subscribes twice.
    ['storeSubscribed'],
    ['storeSubscribed'],
    ['storeWritten', 5, 'set'],
    ['storeNotifying'],
    ['storeWritten', 6, 'update'],
    ['storeNotifying'],
    ['detached'],
  ])
})

it('gives each component its own store, which keeps its identity', async () => {
  const [one, other] = [1, 2].map(() => renderHook(() => useLocalStore({ count: 0 })))
  const first = one!.result.current
  one!.rerender()
  expect(one!.result.current).toBe(first)
  await act(async () => first.store.update((draft) => void (draft.count += 1)))
  expect(one!.result.current).toEqual({ ...first, value: { count: 1 } })
  expect(other!.result.current.value).toEqual({ count: 0 })
})
