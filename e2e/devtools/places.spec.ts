import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import react from '@vitejs/plugin-react'
import { build, createServer, preview, type InlineConfig } from 'vite'
import { newCacheFolder } from '../../scripts/cache-folder.ts'
import { builtAliases } from '../../scripts/entry-aliases.ts'
import { expect, test as base } from '../support/devtools-test.ts'
import type { Driver } from '../support/driver.ts'
import { lineOf, Recorded } from '../support/places.ts'

declare const window: any

const MODEL = `import { createActionContext, createStore } from 'actionscope'

export const Actions = createActionContext()
export const Dialogs = createActionContext('Dialogs')
export const text = createStore('text', '')

export function startPoll() {
  const timer = setInterval(() => {
    text.setValue('poll')
    clearInterval(timer)
    window.finish()
  })
}`

const EDITOR = `import { useEffect } from 'react'
import { Actions, startPoll, text } from './model.js'

// The types are here to move the lines.
interface Draft {
  title: string
}

export function Editor() {
  const dispatch = Actions.useActionDispatch()
  Actions.useActionHandler('save', async (draft: Draft) => {
    await new Promise((resolve) => {
      window.finish = () => setTimeout(resolve)
      startPoll()
    })
    text.setValue('saved')
    throw new Error(draft.title)
  })
  useEffect(() => {
    text.setValue('effect')
  }, [])
  function saveDraft() {
    dispatch('save', { title: 'offline' }).catch(() => (document.body.dataset.saved += '!'))
  }
  return <button onClick={saveDraft}>Save</button>
}`

const MAIN = `import { connectDevtools, exportRecording } from 'actionscope/devtools'
import { createRoot } from 'react-dom/client'
import { Editor } from './Editor.tsx'
import { Actions } from './model.js'
connectDevtools()
window.exportRecording = exportRecording
document.body.dataset.saved = ''
createRoot(document.getElementById('root')).render(<Actions.Provider><Editor /></Actions.Provider>)`

const LOOPBACK = { host: '127.0.0.1', port: 0 }

const test = base.extend<{ project: InlineConfig & { root: string } }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern.
  async project({}, provide) {
    const root = newCacheFolder('places')
    mkdirSync(join(root, 'src'))
    const files = {
      'index.html': '<!doctype html><div id="root"></div><script type="module" src="/src/main.jsx"></script>',
      'src/main.jsx': MAIN,
      'src/Editor.tsx': EDITOR,
      'src/model.js': MODEL,
    }
    for (const [file, text] of Object.entries(files)) writeFileSync(join(root, file), text)
    // Vite takes its mode from here, and the server of the test site has set it.
    process.env['NODE_ENV'] = 'development'
    await provide({
      configFile: false,
      root,
      base: '/shop/',
      mode: 'development',
      cacheDir: join(root, 'node_modules/.vite'),
      logLevel: 'error',
      plugins: [react()],
      resolve: { alias: builtAliases },
      server: LOOPBACK,
      preview: LOOPBACK,
    })
    rmSync(root, { recursive: true })
  },
})

/** Gives the recording once the maps have been read. */
async function mapped({ app }: Driver): Promise<Recorded> {
  await expect.poll(async () => (await Recorded.of(app)).text.includes('"pending"')).toBe(false)
  return Recorded.of(app)
}

async function save(driver: Driver, button = 'Save', saved = '!'): Promise<Recorded> {
  await driver.app.getByRole('button', { name: button }).waitFor()
  await mapped(driver)
  await driver.app.getByRole('button', { name: button }).click()
  await driver.app.locator(`body[data-saved="${saved}"]`).waitFor()
  return mapped(driver)
}

function expectExactLines(recorded: Recorded, editor: string): void {
  const at = (name: string, part: string) => `${name} src/Editor.tsx:${lineOf(editor, part)}`
  const writes = recorded.all('write').slice(-3)
  const dispatch = recorded.all('dispatch').at(-1)
  const stacks = [
    ...[recorded.all('register')[0], recorded.all('handler').at(-1), dispatch, ...writes].map(
      (entry) => entry?.stack,
    ),
    recorded.all('run-end').at(-1)?.errorStack,
  ]
  expect(stacks.map((stack) => recorded.place(stack))).toEqual([
    `src/model.js:${lineOf(MODEL, 'createActionContext()')}`,
    at('Editor', 'useActionHandler'),
    at('saveDraft', 'dispatch('),
    at('Editor', `'effect'`),
    `startPoll src/model.js:${lineOf(MODEL, `'poll'`)}`,
    at('Editor', `'saved'`),
    at('Editor', 'throw'),
  ])
  expect(dispatch).toMatchObject({
    startedBy: { kind: 'input' },
    input: { type: 'click', target: expect.stringMatching(/^button "Save/) },
  })
  expect(writes.map(({ cause }) => cause)).toEqual([
    undefined,
    undefined,
    { how: 'awaited', runs: [recorded.all('run').at(-1)?.id] },
  ])
}

/** Sends a command as a panel would, and gives the reply. */
function ask({ app }: Driver, command: object): Promise<any> {
  return app.evaluate(
    (body) =>
      new Promise((resolve) => {
        const post = (message: object) =>
          postMessage({ source: 'actionscope', to: 'page', text: JSON.stringify({ v: 2, ...message }) }, '/')
        const listen = ({ data }: MessageEvent) => {
          const message = data.to === 'panel' ? JSON.parse(data.text) : {}
          if (message.kind === 'announce')
            post({ kind: 'command', app: message.app, panel: 'test', request: 1, command: body })
          if (message.kind !== 'reply') return
          window.removeEventListener('message', listen)
          resolve(message)
        }
        window.addEventListener('message', listen)
        post({ kind: 'discover' })
      }),
    command,
  )
}

test('Vite’s dev server gives the exact lines, under a base and after a hot update', async ({
  driver,
  project,
}) => {
  const server = await createServer(project)
  const opened: string[] = []
  // In place of Vite's own route, which would start an editor.
  server.middlewares.stack.unshift({
    route: '/shop/__open-in-editor',
    handle: (request: any, response: any) => {
      opened.push(new URL(request.url, 'http://127.0.0.1').searchParams.get('file')!)
      response.end()
    },
  })
  try {
    await server.listen()
    await driver.goto(server.resolvedUrls!.local[0]!)
    const before = await save(driver)
    expectExactLines(before, EDITOR)
    expect(before.all('write')[0]?.startedBy).toEqual({ kind: 'effect', component: 'Editor' })
    expect(JSON.stringify(before.all('stack'))).not.toContain(project.root)
    expect(before.text).not.toContain('move the lines')

    const file = join(project.root, 'src/Editor.tsx')
    const edited = `\n\n${EDITOR.replace('>Save<', '>Save it<').replace('  const dispatch', '  void 0\n  const dispatch')}`
    writeFileSync(file, edited)
    const after = await save(driver, 'Save it', '!!')
    expectExactLines(after, edited)
    expect(new Set(after.all('handler').map(({ id }) => id)).size).toBe(1)

    const [old, latest] = after
      .all('dispatch')
      .map(({ stack }) => ({ stack, frame: after.frames(stack).findIndex(({ isFolded }) => !isFolded) }))
    const { source } = await ask(driver, { name: 'source', ...old })
    expect(source).toMatchObject({ path: file, canOpenInEditor: true })
    expect(source.lines[lineOf(EDITOR, 'dispatch(') - source.firstLine]).toContain(`dispatch('save'`)
    await ask(driver, { name: 'open-in-editor', ...latest })
    expect(opened).toEqual([`${file}:${lineOf(edited, 'dispatch(')}:5`])
  } finally {
    await server.close()
  }
})

async function inBuild(
  project: InlineConfig,
  options: InlineConfig['build'],
  driver: Driver,
): Promise<Recorded> {
  await build({ ...project, build: options! })
  const server = await preview(project)
  try {
    await driver.goto(server.resolvedUrls!.local[0]!)
    return await save(driver)
  } finally {
    await server.close()
  }
}

test('a minified bundle with maps gives the exact lines', async ({ driver, project }) => {
  expectExactLines(await inBuild(project, { sourcemap: true, minify: true }, driver), EDITOR)
})

for (const minify of [false, true]) {
  test(`a ${minify ? 'minified' : 'plain'} bundle with no map gives the served places, and says so`, async ({
    driver,
    project,
  }) => {
    const recorded = await inBuild(
      project,
      { minify, rolldownOptions: { output: { entryFileNames: 'app.js' } } },
      driver,
    )
    const lines = readFileSync(join(project.root, 'dist/app.js'), 'utf8').split('\n')
    const served = [recorded.all('dispatch')[0], recorded.all('write').at(-1)].map((event) => {
      const { mapping, file, line, column } = recorded.frames(event?.stack).find(({ isFolded }) => !isFolded)!
      return [mapping, file.split('/').at(-1), /["'`](\w+)/.exec(lines[line - 1]!.slice(column - 1))?.[1]]
    })
    expect(served).toEqual([
      ['none', 'app.js', 'save'],
      ['none', 'app.js', 'saved'],
    ])
  })
}
