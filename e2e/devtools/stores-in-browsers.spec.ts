import { expect, test } from '../support/devtools-test.ts'

declare const window: any

const PAGE = '/pages/stores.html'

test('a page that comes back from the cache keeps what the next page saved', async ({ driver }) => {
  // Playwright loses hold of a page that comes back from the cache, so that page goes on by itself, to a third.
  await driver.goto(PAGE)
  await expect.poll(() => driver.app.evaluate(() => 'save' in window)).toBe(true)
  await driver.app.evaluate((page) => {
    window.save('first')
    addEventListener('pageshow', ({ persisted }) => {
      setTimeout(() => {
        window.save('third')
        location.assign(`${page}?cached=${persisted}`)
      })
    })
  }, PAGE)
  await driver.goto(`${PAGE}?second`)
  await expect.poll(() => driver.app.evaluate(() => 'save' in window)).toBe(true)
  await driver.app.evaluate(() => {
    window.save('second')
    setTimeout(() => history.back())
  })

  const outcome = () =>
    driver.app.evaluate(() => [location.search, localStorage.getItem('items')]).catch(() => 'navigating')
  await expect.poll(outcome).toEqual(['?cached=true', '["first","second","third"]'])
})

test('every method of a Set and a Map does the same in a draft as outside one', async ({ driver }) => {
  await driver.goto(PAGE)
  const { drafted, plain, methods } = await driver.app.evaluate(() => {
    // Firefox runs this in a realm of its own, whose collections Immer would not draft.
    const { Map, Set } = window
    const [a, b, c] = [{ id: 'a' }, { id: 'b' }, { id: 'c' }]
    const make = (): any => ({
      set: new Set([1, a, b]),
      other: new Set([b, c]),
      map: new Map([
        ['k', [0]],
        [a, [1]],
      ]),
    })
    const namesOf = (kind: any) =>
      Object.getOwnPropertyNames(kind.prototype).filter((name) => name !== 'constructor' && name !== 'size')
    const others: ((state: any) => unknown)[] = [
      () => new Set([a]),
      () => new Set([1, 2, a, b, c]),
      () => ({ size: 1, has: (member: unknown) => member === a, keys: () => [a].values() }),
      (state) => state.other,
      (state) => state.map,
      (state) => state.set,
    ]
    const calls: [string, (state: any) => unknown][] = []
    for (const name of namesOf(Set)) {
      const takesMember = ['add', 'has', 'delete'].includes(name)
      for (const other of name === 'forEach' ? [() => String] : takesMember ? [() => a, () => c] : others) {
        calls.push([`Set ${name}`, (state) => state.set[name](other(state))])
      }
    }
    for (const name of namesOf(Map)) {
      for (const key of name === 'forEach' ? [String] : ['k', 'new']) {
        const value = () => (name === 'getOrInsertComputed' ? (given: unknown) => [given] : [])
        calls.push([`Map ${name}`, (state) => state.map[name](key, value())])
      }
    }

    function apply(state: any, call: (state: any) => any): void {
      const result = call(state)
      if (Array.isArray(result)) result.push('pushed')
      state.result = result?.next ? [...result] : result
    }
    const show = (value: unknown) =>
      JSON.stringify(value, (_, part) => (part instanceof Set || part instanceof Map ? [...part] : part))
    return {
      methods: calls.map(([name]) => name),
      plain: calls.map(([name, call]) => {
        const state = make()
        apply(state, call)
        return `${name} ${show(state)}`
      }),
      drafted: calls.map(([name, call]) => {
        const store = window.createStore('s', make())
        store.update((draft: any) => apply(draft, call))
        return `${name} ${show(store.getValue())}`
      }),
    }
  })
  expect(methods).toEqual(expect.arrayContaining(['Set union', 'Set isSubsetOf', 'Map getOrInsert']))
  expect(drafted).toEqual(plain)
})

test("a union's members are drafts, and a stored Map refuses getOrInsert of a new key", async ({
  driver,
}) => {
  await driver.goto(PAGE)
  const outcome = await driver.app.evaluate(() => {
    const { Map, Set } = window
    const member = { n: 0 }
    const store = window.createStore('s', { set: new Set([member]), map: new Map([['k', 1]]) })
    store.update((draft: any) => {
      for (const each of draft.set.union(new Set([member]))) each.n++
    })
    const { set, map } = store.getValue()
    let refusal = ''
    try {
      map.getOrInsert('new', 2)
    } catch (error) {
      refusal = String(error)
    }
    return [member, [...set], map.getOrInsert('k', 2), refusal]
  })
  expect(outcome).toEqual([{ n: 0 }, [{ n: 1 }], 1, expect.stringContaining('frozen')])
})
