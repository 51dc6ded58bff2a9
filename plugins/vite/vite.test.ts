import { once } from 'node:events'
import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { createStore } from 'actionscope/core'
import { actionscope } from 'actionscope/vite'
import { JSDOM } from 'jsdom'
import { createServer, mergeConfig, resolveConfig, type InlineConfig } from 'vite'
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { command, record as recordApp } from '../../cli/command.test-support.ts'
import { sourceAliases } from '../../scripts/entry-aliases.ts'
import { inProject } from '../../scripts/paths.ts'
import { comeFromAfar, expectGuarded, send } from '../loopback.test-support.ts'
import { answerServer } from './page-script.ts'

beforeEach(() => void vi.stubEnv('VITEST', undefined))
afterEach(() => {
  vi.unstubAllEnvs()
  vi.useRealTimers()
})

function project(files: Record<string, string> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'plugin é-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  return root
}

const HTML = '<html><head><script type="module" src="/main.js"></script></head><body></body></html>'

/** Vite's own checks of the host and the origin are off, so that only the plugin's can refuse. */
async function serve(options = {}, config: InlineConfig = {}, hasPlugin = true) {
  const root = project({ 'index.html': HTML, 'admin/index.html': HTML, 'main.js': '' })
  const defaults: InlineConfig = {
    root,
    configFile: false,
    logLevel: 'silent',
    plugins: [hasPlugin && actionscope(options)],
    resolve: { alias: sourceAliases },
    optimizeDeps: { noDiscovery: true },
    server: { host: '127.0.0.1', port: 0, allowedHosts: true, cors: true, preTransformRequests: false },
  }
  const server = await createServer(mergeConfig(defaults, config))
  onTestFinished(() => server.close())
  await server.listen()
  const { origin, port } = new URL(server.resolvedUrls!.local[0]!)

  const get = (path: string, headers = {}, method = 'GET') => send(origin + path, headers, method)

  /** The real page script, on a real socket of a simulated page. */
  async function openPage(record: () => Promise<string>, url = origin, title = '') {
    const { window } = new JSDOM(`<title>${title}</title>`, { url, runScripts: 'outside-only' })
    onTestFinished(() => window.close())
    const address = `ws://127.0.0.1:${port}${server.config.base}?token=${server.config.webSocketToken}`
    const socket = new window.WebSocket(address, 'vite-hmr')
    await once(socket, 'message')
    const page = { window, socket, isPaused: false, heard: [] as string[] }
    const hello = new Promise((resolve) => server.ws.on('actionscope:page', resolve))
    const hot: Parameters<typeof answerServer>[0] = {
      send: (event, data) => socket.send(JSON.stringify({ type: 'custom', event, data })),
      on: (name, listener) =>
        socket.addEventListener('message', (message) => {
          const { event, data } = JSON.parse(message.data)
          page.heard.push(message.data)
          if (event === name && !page.isPaused) listener(data)
        }),
    }
    ;(window.eval(`(${String(answerServer)})`) as typeof answerServer)(hot, record)
    await hello
    return page
  }

  const ask = (query = '', headers = {}, method = 'GET') =>
    get(`/__actionscope/recording${query}`, headers, method)
  return { server, root, origin, port, get, ask, openPage }
}

describe('set-up', () => {
  test('each page loads the connection first, under the base, with the options', async () => {
    const options = { name: 'A "shop"', maxEvents: Infinity, redact: ['pin'] }
    const { get, root } = await serve(options, { base: '/shop/' })
    for (const path of ['/shop/', '/shop/admin/']) {
      const { document } = new JSDOM((await get(path))[1]).window
      expect([...document.scripts].map(({ src }) => src)).toEqual([
        '/shop/@vite/client',
        '/shop/@actionscope/connect',
        '/shop/main.js',
      ])
      expect(decodeURIComponent(document.querySelector('meta')!.content)).toBe(
        `${root.replaceAll('\\', '/')}/`,
      )
    }
    expect((await get('/shop/@actionscope/connect'))[1]).toContain(
      'connectDevtools({ name: "A \\"shop\\"", maxEvents: Infinity, redact: ["pin"] })',
    )
  })

  test('it is no part of a build, a preview or a run of Vitest', async () => {
    const isIn = async (command: 'serve' | 'build', isPreview = false) => {
      const config: InlineConfig = { configFile: false, root: project(), plugins: [actionscope()] }
      const { plugins } = await resolveConfig(config, command, undefined, undefined, isPreview)
      return plugins.some(({ name }) => name === 'actionscope')
    }
    expect([await isIn('serve'), await isIn('build'), await isIn('serve', true)]).toEqual([
      true,
      false,
      false,
    ])
    vi.stubEnv('VITEST', 'true')
    expect(await isIn('serve')).toBe(false)
  })

  test('its entries are pre-bundled just where the app’s own imports of the package are', async () => {
    const installed = project({ 'node_modules/actionscope/package.json': '{}' })
    const linked = project({ 'node_modules/.keep': '' })
    symlinkSync(inProject(), join(linked, 'node_modules/actionscope'), 'junction')
    const isBundled = async (root: string, optimizeDeps = {}) => {
      const config = await resolveConfig(
        { configFile: false, root, optimizeDeps, plugins: [actionscope()] },
        'serve',
      )
      const has = (id: string) => config.optimizeDeps.include!.includes(id)
      // A browser cannot load what the source map reader imports.
      expect(has('actionscope > @jridgewell/trace-mapping')).toBe(!has('actionscope/auto'))
      return has('actionscope/auto')
    }
    expect(await isBundled(installed)).toBe(true)
    expect(await isBundled(installed, { exclude: ['actionscope'] })).toBe(false)
    expect(await isBundled(installed, { noDiscovery: true })).toBe(false)
    expect(await isBundled(linked)).toBe(false)
    expect(await isBundled(linked, { include: ['actionscope'] })).toBe(true)
  })

  test.each([
    [null, 'options must be an object'],
    [{ pannel: true }, 'unknown option "pannel"'],
    [{ panel: 'yes' }, 'panel must be true or false'],
    [{ redact: () => true }, 'a redact function cannot be passed to the page'],
    [{ redact: [/pin/] }, 'redact must be an array of key names'],
    [{ maxEvents: 0 }, 'maxEvents must be a number of at least 1'],
    [{ name: 1 }, 'name must be a string'],
  ])('it refuses %o', (options, cause) => {
    expect(() => actionscope(options as any)).toThrow(`actionscope/vite: ${cause}`)
  })

  test('a panel with no React is refused as the server starts', async () => {
    await expect(serve({ panel: true })).rejects.toThrow('panel: true needs react and react-dom')
  })
})

describe('asking a page', () => {
  test('a long recording arrives whole, for two requests at once', async () => {
    const { ask, openPage } = await serve({}, { base: '/shop/' })
    // The first part ends in the middle of a character.
    const text = `a${'😀'.repeat(600_000)}`
    await openPage(async () => text)
    const answers = await Promise.all([ask(), ask()])
    expect(answers.map(([status, body]) => [status, body === text])).toEqual([
      [200, true],
      [200, true],
    ])
  })

  test('with no page or several, it says how to go on, and only the chosen page records', async () => {
    const { ask, openPage, origin } = await serve()
    expect(await ask()).toEqual([
      409,
      expect.stringContaining(`No page is open: load the app from ${origin}`),
    ])
    const recordShop = vi.fn(async () => 'the shop')
    const shop = await openPage(recordShop, origin, 'Shop')
    await openPage(async () => 'the admin', `${origin}/admin/?token=1`, 'Admin')
    shop.window.history.pushState(null, '', '/cart')

    const pages = '1 (/cart "Shop"), 2 (/admin/ "Admin").'
    expect(await ask()).toEqual([409, `2 pages are open, so choose one with --page and its number: ${pages}`])
    expect(await ask('?page=3')).toEqual([409, `No open page is "3", so give --page one of these: ${pages}`])
    for (const choice of ['2', '/admin/', 'Admin'])
      expect(await ask(`?page=${choice}`)).toEqual([200, 'the admin'])
    expect(recordShop).not.toHaveBeenCalled()
    expect(shop.heard.join()).not.toContain('the admin')

    shop.socket.close()
    await expect.poll(ask).toEqual([200, 'the admin'])
  })

  test('a page that fails, closes or is paused gives a sentence', async () => {
    const { ask, openPage } = await serve()
    const record = vi.fn<() => Promise<string>>()
    const page = await openPage(record)
    expect(await ask()).toEqual([409, expect.stringContaining('it is not connected')])
    record.mockRejectedValue(new page.window.Error('It broke.'))
    expect(await ask()).toEqual([409, 'The page could not make a recording: It broke.'])

    page.isPaused = true
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'], shouldAdvanceTime: true })
    const unanswered = ask()
    await once(page.socket, 'message')
    vi.runOnlyPendingTimers()
    vi.useRealTimers()
    expect(await unanswered).toEqual([409, expect.stringContaining('paused in the debugger')])

    page.socket.addEventListener('message', () => page.socket.close())
    expect(await ask()).toEqual([409, expect.stringContaining('closed or reloaded')])
  })

  test('a server with no socket says so', async () => {
    const { ask } = await serve({}, { server: { ws: false } })
    expect(await ask()).toEqual([409, expect.stringContaining('server.ws')])
  })
})

describe('the command', () => {
  const failure = (text: string) => ({
    code: 2,
    out: '',
    error: expect.stringMatching(`^[^\n]*${text}[^\n]*\n$`),
  })

  test('it answers from the open page, and keeps the choice of a page in what it suggests', async () => {
    const { file } = await recordApp(() => createStore('cart', { total: 0 }).setValue({ total: 7 }))
    const { origin, port, openPage } = await serve()
    expect(await command(['summary', origin])).toEqual(failure('No page is open'))
    await openPage(async () => file)
    for (const source of [`${origin}/any/path`, `127.0.0.1:${port}`])
      expect((await command(['why', source, 'cart.total'])).out).toContain('0 → 7')

    await openPage(async () => 'not a recording', origin, '\x1B[2J')
    const several = await command(['summary', origin])
    expect(several).toEqual(failure('2 pages are open, so choose one with --page'))
    expect(several.error).not.toContain('\x1B')
    expect((await command(['summary', origin, '--page', '1'])).out).toContain(`${origin} --page 1`)
    expect(await command(['summary', origin, '--page', '2'])).toEqual(failure(`Could not open ${origin}`))
  })

  test('a server without the plugin, and no server, each give one sentence', async () => {
    const { origin, server } = await serve()
    const plain = await serve({}, {}, false)
    expect(await command(['summary', plain.origin])).toEqual(failure('does not have the plugin'))
    server.httpServer!.once('connection', (socket) => socket.removeAllListeners('data').resume().end())
    expect(await command(['summary', origin])).toEqual(failure('closed the connection'))
    await server.close()
    expect(await command(['summary', origin])).toEqual(failure(`No server is running at ${origin}`))
  })

  test('it asks no other machine, and takes --page only with an address', async () => {
    const fetched = vi.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('It asked.'))
    onTestFinished(() => fetched.mockRestore())
    expect(await command(['summary', 'http://shop.example'])).toEqual(failure('only on its own machine'))
    expect(await command(['summary', 'http://'])).toEqual(failure('not a valid address'))
    expect(await command(['summary', 'run.json', '--page', '1'])).toEqual(failure('--page applies only'))
    expect(fetched).not.toHaveBeenCalled()
  })
})

describe('the guard', () => {
  test('only this machine’s user gets a recording', async () => {
    const { ask, openPage, server, origin, port } = await serve()
    const record = vi.fn(async () => 'secret')
    await openPage(record)

    await expectGuarded(server.httpServer!, `${origin}/__actionscope/recording`)
    expect(record).not.toHaveBeenCalled()

    for (const name of ['localhost', '127.0.0.1', '[::1]', 'shop.localhost'])
      expect(await ask('', { host: `${name}:${port}` })).toEqual([200, 'secret'])
  })

  test('a page on another machine or of another server is never taken for the developer’s', async () => {
    const { ask, openPage, server, port } = await serve()
    const record = async () => 'forged'
    comeFromAfar(server.httpServer!)
    const strangers = [
      await openPage(record),
      await openPage(record, `http://shop.example:${port}`),
      await openPage(record, 'http://localhost:1'),
    ]
    expect(await ask()).toEqual([409, expect.stringContaining('No page is open')])

    await openPage(async () => {
      for (const { socket } of strangers)
        for (const data of [{ kind: 'part', request: 1, text: 'forged' }, { kind: 'end', request: 1 }, null])
          socket.send(JSON.stringify({ type: 'custom', event: 'actionscope:page', data }))
      await ask('?page=0')
      return 'real'
    })
    expect(await ask()).toEqual([200, 'real'])
    expect(strangers.flatMap(({ heard }) => heard)).toEqual([])
  })
})
