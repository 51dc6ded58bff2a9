import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import react from '@vitejs/plugin-react'
import { createServer } from 'vite'
import { newCacheFolder } from '../../scripts/cache-folder.ts'
import { sourceAliases } from '../../scripts/entry-aliases.ts'
import { open, rowsOf } from '../support/devtools-panel.ts'
import { expect, test } from '../support/devtools-test.ts'

const model = (edition: number) => `
import { ActionRegister, createActionContext, createRefContext, createStore, createStoreContext } from 'actionscope'
export const Actions = createActionContext('Provided')
export const Stores = createStoreContext('Provided', { provided: 0 })
export const Refs = createRefContext('Provided')
export const moduleStore = createStore('inModule', ${edition})
export const register = new ActionRegister({ name: 'ByHand' })
register.register('save', () => undefined, { id: 'in-module' })`

const APP = `
import { createStore, useStoreValue } from 'actionscope'
import { lazy, Suspense, useState } from 'react'
import { Actions, moduleStore, Refs, Stores } from './model.js'

const Never = lazy(() => new Promise(() => {}))

// Held on purpose: the panel must be right without the garbage collector's help.
const kept = (store) => ((window.everMade ??= []).push(store), store)

function Content() {
  const [own] = useState(() => kept(createStore('inRender', 'own')))
  Actions.useActionHandler('load', () => undefined, { id: 'in-hook' })
  const values = [useStoreValue(moduleStore), useStoreValue(own), useStoreValue(Stores.useStore('provided'))]
  return <h1 ref={Refs.useRefHandler('heading').setRef}>{values.join(' ')}</h1>
}

function Providers({ children }) {
  return <Actions.Provider><Stores.Provider><Refs.Provider>{children}</Refs.Provider></Stores.Provider></Actions.Provider>
}

export function App() {
  return (
    <>
      <Providers><Content /></Providers>
      <Suspense><Providers><Content /><Never /></Providers></Suspense>
    </>
  )
}`

const MAIN = `
import { connectDevtools } from 'actionscope/devtools'
import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { App } from './app.jsx'
connectDevtools()
createRoot(document.getElementById('root')).render(<StrictMode><App /></StrictMode>)`

test(
  'StrictMode, a discarded render and a hot reload leave nothing doubled',
  { tag: '@chromium' },
  async ({ driver }) => {
    const root = newCacheFolder('hot-reload')
    const write = (file: string, text: string) => writeFileSync(join(root, file), text)
    write(
      'index.html',
      '<!doctype html><div id="root"></div><script type="module" src="./main.jsx"></script>',
    )
    write('main.jsx', MAIN)
    write('app.jsx', APP)
    write('model.js', model(1))
    // Vite takes its mode from here, and the server of the test site has set it.
    process.env['NODE_ENV'] = 'development'
    const server = await createServer({
      configFile: false,
      root,
      cacheDir: join(root, 'cache'),
      logLevel: 'error',
      plugins: [react()],
      resolve: { alias: sourceAliases },
      server: { host: '127.0.0.1', port: 0 },
    })
    try {
      await server.listen()
      await driver.goto(server.resolvedUrls!.local[0]!)
      await driver.app.getByText('1 own 0').waitFor()
      await driver.app.evaluate(() => void Object.assign(window, { isFirstLoad: true }))
      const panel = await driver.openPanel()

      const expectOneOfEach = async () => {
        for (const [view, column, names] of [
          ['Handlers', 1, ['in-hook', 'in-module']],
          ['Refs', 0, ['heading']],
          // The name of a store's context follows its own.
          ['Stores', 0, ['inModule', 'inRender', 'providedProvided']],
        ] as const) {
          await open(panel, view)
          const cells = rowsOf(panel, view).locator(`[role=gridcell]:nth-child(${column + 1})`)
          await expect.poll(async () => (await cells.texts()).sort()).toEqual(names)
        }
      }
      await expectOneOfEach()

      write('model.js', model(2))
      await driver.app.getByText('2 own 0').waitFor()
      expect(await driver.app.evaluate(() => 'isFirstLoad' in window)).toBe(true)
      await expectOneOfEach()
      await rowsOf(panel, 'Stores').filter({ hasText: 'inModule' }).click()
      expect(await panel.getByRole('tree', { name: 'Value of inModule' }).text()).toBe('2')
    } finally {
      await server.close()
      rmSync(root, { recursive: true })
    }
  },
)
