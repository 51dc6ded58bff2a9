import { act, cleanup, render } from '@testing-library/react'
import {
  createOrderedValues,
  makeDomProvider,
  makeListProvider,
  makeUnorderedProvider,
  RefProvider,
  useContextRef,
  useRefs,
} from 'actionscope'
import fc from 'fast-check'
import { memo, useImperativeHandle, useRef, useState } from 'react'
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest'
import { watchReports } from '../../../observer/watch-reports.test-support.ts'

/** Each API behind one face. An item shows its id and, where the API tells it, the id or index of its place. */
interface Api {
  Provider: any
  useItem(id: number): { ref?: any; index?: number; next?: number | null | undefined }
  /** The ids of all items, or of the first and last. */
  useIds(): readonly (number | undefined)[]
  knowsNodes?: boolean
  readsEnds?: boolean
}

const idOf = (ref: any) => ref && Number(ref.current?.id)

const APIS: Record<string, () => Api> = {
  makeListProvider() {
    const [Provider, useItem, useIds] = makeListProvider<number>()
    return { Provider, useIds, useItem: (id) => ({ index: useItem(id) }) }
  },
  makeDomProvider() {
    const [Provider, useOption, useIds] = makeDomProvider<number>()
    function useItem(id: number) {
      const ref = useRef(null)
      return { ref, index: useOption(ref, id) }
    }
    return { Provider, useItem, useIds, knowsNodes: true }
  },
  'createOrderedValues of numbers'() {
    const Values = createOrderedValues<number>()
    function useItem(id: number) {
      Values.useRegister(id)
      return { next: Values.useValueAfter(id) }
    }
    const useIds = () => [Values.useFirst() ?? undefined, Values.useLast() ?? undefined]
    return { Provider: Values.Provider, useItem, useIds, readsEnds: true }
  },
  'createOrderedValues of refs'() {
    const Values = createOrderedValues<object>()
    function useItem() {
      const ref = useRef(null)
      Values.useRegister(ref)
      return { ref, next: idOf(Values.useValueAfter(ref)) }
    }
    const useIds = () => [idOf(Values.useFirst()) ?? undefined, idOf(Values.useLast()) ?? undefined]
    return { Provider: Values.Provider, useItem, useIds, knowsNodes: true, readsEnds: true }
  },
  useRefs: () => ({
    Provider: RefProvider,
    useItem: (id) => ({ ref: useContextRef({ id }) }),
    useIds: () => useRefs().map(idOf),
    knowsNodes: true,
  }),
}

/** The rows change below the Provider, so that it does not render with them. */
function mount(api: Api, first: number[], isMemoised: (id: number) => boolean, reactStrictMode = false) {
  const renders = { reader: vi.fn(), items: 0 }
  const countItem = () => renders.items++
  const rows: any = { current: null }
  function Item({ id }: { id: number }) {
    countItem()
    const { ref, index, next } = api.useItem(id)
    return <i ref={ref} id={String(id)} data-index={index} data-next={next} />
  }
  const Memoised = memo(Item)
  function Rows() {
    const [ids, setIds] = useState(first)
    useImperativeHandle(rows, () => setIds, [])
    return ids.map((id) => (isMemoised(id) ? <Memoised key={id} id={id} /> : <Item key={id} id={id} />))
  }
  function Reader() {
    renders.reader(api.useIds())
    return null
  }
  const { container } = render(
    <api.Provider>
      <Reader />
      <Rows />
    </api.Provider>,
    { reactStrictMode },
  )
  return {
    renders,
    container,
    show: (ids: number[]) => act(async () => rows.current(ids)),
    expectOrder(ids: number[]) {
      expect(renders.reader.mock.lastCall![0]).toEqual(api.readsEnds ? [ids[0], ids.at(-1)] : ids)
      const misplaced = []
      for (let item: any = container.firstChild, at = 0; item; item = item.nextSibling, at++) {
        const [index, next] = [item.getAttribute('data-index'), item.getAttribute('data-next')]
        if (index !== null && Number(index) !== at) misplaced.push(item.id)
        if (api.readsEnds && next !== (ids[at + 1]?.toString() ?? null)) misplaced.push(item.id)
      }
      expect(misplaced).toEqual([])
    },
  }
}

afterEach(() => void vi.restoreAllMocks())

describe.each(Object.entries(APIS))('%s', (_, createApi) => {
  it('has the true order after any insertions, removals and keyed reorders', async () => {
    const IDS = [1, 2, 3, 4, 5, 6, 7]
    const steps = fc.array(fc.shuffledSubarray(IDS), { minLength: 2, maxLength: 6 })
    const memoised = fc.oneof(fc.constant(IDS), fc.subarray(IDS))
    const complaints = vi.spyOn(console, 'error')
    await fc.assert(
      fc.asyncProperty(steps, memoised, fc.boolean(), async ([first, ...rest], memoisedIds, isStrict) => {
        cleanup()
        const api = createApi()
        const list = mount(api, first!, (id) => memoisedIds.includes(id), isStrict)
        let before = first!
        list.expectOrder(before)
        for (const wanted of rest) {
          const noneRenders = wanted.every((id) => before.includes(id) && memoisedIds.includes(id))
          // The one exception: such items can only be removed, as nothing would tell of their reorder.
          const ids = noneRenders && !api.knowsNodes ? before.filter((id) => wanted.includes(id)) : wanted
          await list.show(ids)
          list.expectOrder(ids)
          before = ids
        }
      }),
      { seed: 4, numRuns: 60 },
    )
    expect(complaints).not.toHaveBeenCalled()
  }, 60_000)

  it('takes n log n steps and one render of the reader to mount, reorder or remove 10,000 items', async () => {
    const COUNT = 10_000
    const ids = Array.from({ length: COUNT }, (_, index) => index + 1)
    const steps = countSteps()
    const list = mount(createApi(), ids, (id) => id > 1)
    const expectCheap = (order: number[], readerRenders: number) => {
      expect(steps.count).toBeLessThan(6 * COUNT * Math.log2(COUNT))
      expect(list.renders.items).toBeLessThanOrEqual(4 * COUNT)
      expect(list.renders.reader).toHaveBeenCalledTimes(readerRenders)
      list.expectOrder(order)
      steps.count = list.renders.items = 0
    }
    expectCheap(ids, 2)
    // Few nodes move, since jsdom takes linear time for each, yet every index changes.
    const rotated = [...ids.slice(10), ...ids.slice(0, 10)]
    await list.show(rotated)
    expectCheap(rotated, 3)
    await list.show([])
    expectCheap([], 4)
  }, 180_000)

  it('shows the observer a ref for each item, and keeps no unmounted element', async () => {
    const reports = watchReports('item 2')
    const list = mount(createApi(), [1, 2], () => true, true)
    const element = new WeakRef(list.container.lastChild!)
    expect((reports.subjects[0] as any).target()).not.toBeNull()
    list.renders.reader.mockClear()
    await list.show([1])
    expect(reports.lines.map(([method]) => method)).toEqual([
      'attached',
      'refChanged',
      'refChanged',
      'detached',
    ])
    await new Promise(setImmediate)
    gc!()
    expect(element.deref()).toBeUndefined()
  })
})

it('makeUnorderedProvider has every item, and renders none on its own account', async () => {
  const [Provider, useValue, useList] = makeUnorderedProvider<number>()
  function useItem(id: number) {
    useValue(id)
    return {}
  }
  const list = mount(
    { Provider, useItem, useIds: () => useList().toSorted((a, b) => Number(a) - Number(b)) },
    [1, 3],
    () => true,
  )
  await list.show([3, 2, 1])
  list.expectOrder([1, 2, 3])
  await list.show([2])
  list.expectOrder([2])
  expect(list.renders.items).toBe(3)
})

/** Counts lookups in maps, which every comparison makes, and steps from node to node. */
function countSteps() {
  const steps = { count: 0 }
  // A spy would record each of a million calls.
  function count(owner: object, name: string, part: 'value' | 'get') {
    const original = Object.getOwnPropertyDescriptor(owner, name)!
    function counted(this: unknown, ...args: unknown[]) {
      steps.count++
      return original[part].apply(this, args)
    }
    Object.defineProperty(owner, name, { ...original, [part]: counted })
    onTestFinished(() => void Object.defineProperty(owner, name, original))
  }
  count(Map.prototype, 'get', 'value')
  count(Node.prototype, 'nextSibling', 'get')
  count(Node.prototype, 'parentNode', 'get')
  return steps
}
