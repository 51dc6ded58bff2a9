import { act, render } from '@testing-library/react'
import { createOrderedValues, makeListProvider } from 'actionscope'
import { Activity, memo, useEffect, useState } from 'react'
import { describe, expect, it, vi } from 'vitest'

const [ListProvider, useListItem, useList] = makeListProvider<any>()
const Values = createOrderedValues<string>()

const useListEnds = () => [useList()[0], useList().at(-1)]
const useValueEnds = () => [Values.useFirst(), Values.useLast()]

describe.each<[string, any, any, any]>([
  ['makeListProvider', ListProvider, useListItem, useListEnds],
  ['createOrderedValues', Values.Provider, Values.useRegister, useValueEnds],
])('%s', (_, Provider, useItem, useEnds) => {
  const Item = memo(function Item({ id }: any) {
    useItem(id)
    return null
  })
  function Row({ id }: any) {
    return <Item id={id} />
  }
  function Rows({ ids }: { ids: string }) {
    return ids.split('').map((id) => <Row key={id} id={id} />)
  }
  function Ends() {
    return useEnds().join('')
  }

  it('follows each reorder of wrapped rows that comes from above the Provider, though no item renders', () => {
    function Page({ ids }: any) {
      return (
        <Provider>
          <Ends />
          <Rows ids={ids} />
        </Provider>
      )
    }
    const view = render(<Page ids="abc" />, { reactStrictMode: true })
    for (const ids of ['cba', 'bca', 'ac', 'dca', 'cad']) {
      view.rerender(<Page ids={ids} />)
      expect(view.container.textContent).toBe(`${ids[0]}${ids.at(-1)}`)
    }
  })

  it.each(['around', 'inside'])(
    'orders items that mounted one by one in a hidden Activity %s it',
    (place) => {
      const page = (mode: any, ids: string) => (
        <Activity mode={place === 'around' ? mode : 'visible'}>
          <Provider>
            <Ends />
            <Activity mode={place === 'inside' ? mode : 'visible'}>
              <Rows ids={ids} />
            </Activity>
          </Provider>
        </Activity>
      )
      const view = render(page('hidden', 'c'))
      view.rerender(page('hidden', 'bc'))
      view.rerender(page('hidden', 'abc'))
      expect(view.container.textContent).toBe('')
      view.rerender(page('visible', 'abc'))
      expect(view.container.textContent).toBe('ac')
      view.rerender(page('hidden', 'cab'))
      view.rerender(page('visible', 'cab'))
      expect(view.container.textContent).toBe('cb')
    },
  )
})

it('does not loop when a memoised item has an inline value and the list is copied to state above it', async () => {
  const onCopy = vi.fn()
  const Item = memo(function Item() {
    useListItem({ name: 'a' })
    return null
  })
  function Copier({ onList }: any) {
    const list = useList()
    useEffect(() => {
      // It gives up, so that a fault here fails the test and does not hang it.
      if (onCopy.mock.calls.length < 20) onList(list)
      onCopy()
    }, [list, onList])
    return null
  }
  function Page() {
    const [copy, setCopy] = useState([])
    return (
      <ListProvider>
        <Item />
        <Copier onList={setCopy} />
        <output>{copy.map(({ name }) => name)}</output>
      </ListProvider>
    )
  }
  await act(async () => render(<Page />))
  expect(onCopy.mock.calls.length).toBeLessThan(5)
})
