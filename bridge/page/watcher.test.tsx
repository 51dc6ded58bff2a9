import { legacy_createStore } from 'redux'
import { expect, onTestFinished, test, vi } from 'vitest'

/** A copy of the package with an observer of its own. */
async function loadCopy() {
  vi.resetModules()
  return { ...(await import('./watcher.ts')), ...(await import('./connect.ts')) }
}

async function openPage({ isWatched }) {
  const frame = document.body.appendChild(document.createElement('iframe'))
  onTestFinished(() => frame.remove())
  const page: any = frame.contentWindow
  const [script, app] = [await loadCopy(), await loadCopy()]
  if (isWatched) script.startWatcher(page)
  return {
    page,
    connect: () => onTestFinished(app.connectBesideWatcher(page, { name: 'Shop', redact: ['iban'] })),
    makeStore: () =>
      legacy_createStore(() => ({ iban: 'DE89', city: 'Bonn' }), page.__REDUX_DEVTOOLS_EXTENSION__()),
    ofScript: () => script.exportHistory({ mask: false }),
    ofApp: () => app.exportHistory({ mask: false }),
  }
}

test('connecting before the first store takes the place of the script on a watched site', async () => {
  const { connect, makeStore, ofScript, ofApp } = await openPage({ isWatched: true })
  connect()
  makeStore()
  expect(ofApp()).toContain('Bonn')
  expect(ofApp()).not.toContain('DE89')
  expect(ofScript).toThrow('nothing is being recorded')
})

test('connecting after a store gives the script the name and the rule of redaction', async () => {
  const { connect, makeStore, ofScript } = await openPage({ isWatched: true })
  makeStore()
  expect(ofScript()).toContain('DE89')
  connect()
  expect(ofScript()).toContain('Shop (other libraries)')
  expect(ofScript()).toContain('Bonn')
  expect(ofScript()).not.toContain('DE89')
})

test('connecting on any other site does not serve the page API', async () => {
  const { connect, page } = await openPage({ isWatched: false })
  connect()
  expect('__REDUX_DEVTOOLS_EXTENSION__' in page).toBe(false)
})
