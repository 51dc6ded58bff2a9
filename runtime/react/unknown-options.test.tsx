import { render, renderHook } from '@testing-library/react'
import * as api from 'actionscope'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'

const Page = () => null
const SAVE = { description: 'Save', category: 'file' }
const [DomProvider] = api.makeDomProvider()

function withTarget(options: any) {
  const { Provider, useRefHandler } = api.createRefContext<{ box: object }>('Page')
  const handle = renderHook(() => useRefHandler('box'), { wrapper: Provider }).result.current
  handle.setRef({})
  return handle.withTarget(() => {}, options)
}

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))
afterEach(() => void vi.restoreAllMocks())

it.each<[string, string, string, unknown, (options: any) => unknown]>([
  ["a ref's definition", 'timeOut', 'timeout', 5, (box) => api.createRefContext('Page', { box })],
  ['withTarget', 'retry', 'retries', 1, withTarget],
  [
    'useRegisterRef',
    'defer',
    'isDefer',
    false,
    (options) => renderHook(() => api.useRegisterRef(api.useRefsStore(), 'a', options)),
  ],
  [
    "a list's Provider",
    'parent',
    'parentRef',
    { current: null },
    (props) => render(<DomProvider {...props} />),
  ],
  ['a catalogue', 'nme', 'name', 'Editor', (options) => api.createActionCatalog({}, options)],
  [
    "an action's definition",
    'shortcuts',
    'defaultShortcuts',
    ['s'],
    (fields) => api.createActionCatalog({ save: { ...SAVE, ...fields } }),
  ],
  ['a log monitor', 'maxLog', 'maxLogs', 5, api.createLogMonitor],
  [
    'LogMonitorProvider',
    'initialLevel',
    'initialLogLevel',
    1,
    (props) => render(<api.LogMonitorProvider {...props} />),
  ],
  ['an event bus', 'history', 'maxHistory', 5, (options) => new api.EventBus(options)],
  [
    'withProvider of refs',
    'displayname',
    'displayName',
    'A',
    (config) => api.createRefContext('Page').withProvider(Page, config),
  ],
  [
    'withProvider of stores',
    'registryID',
    'registryId',
    'a',
    (config) => api.createStoreContext('Page', {}).withProvider(Page, config),
  ],
  [
    'withProvider of actions',
    'register',
    'actionRegister',
    new api.ActionRegister(),
    (config) => api.createActionContext('Page').withProvider(Page, config),
  ],
])('%s warns once of "%s", and names "%s"', async (_, unknown, known, value, call) => {
  await call({ [known]: value })
  expect(console.warn).not.toHaveBeenCalled()
  await call({ [unknown]: value })
  await call({ [unknown]: value })
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(`"${unknown}".*"${known}"`))
})
