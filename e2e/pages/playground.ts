import * as runtime from 'actionscope'
import * as devtools from 'actionscope/devtools'
import { mountPanel } from 'actionscope/panel'
import * as stress from 'actionscope/stress'
import * as React from 'react'
import { createRoot } from 'react-dom/client'

// A page with no app of its own: a test builds one from `window.api`. With `?later` the test also connects it.
const query = new URLSearchParams(location.search)
const api = { ...runtime, ...devtools, ...stress, mountPanel, React, createRoot }
Object.assign(window, { api, exportRecording: devtools.exportRecording })
if (!query.has('later')) {
  Object.assign(window, { disconnect: devtools.connectDevtools({ name: query.get('name') ?? 'Playground' }) })
}
if (query.has('panel')) mountPanel()

// The least app that does something: `api.add(n)` dispatches `add`, whose handler `sum` writes the store `total`.
// `api.summed()` is all that the handler was ever given, which a stress test does not put back.
if (query.has('counter')) {
  const total = runtime.createStore('total', 0)
  const register = new runtime.ActionRegister<{ add: number }>({ name: 'Counter' })
  let summed = 0
  const sum = (amount: number): void => {
    summed += amount
    total.update((value) => value + amount)
  }
  register.register('add', sum, { id: 'sum' })
  Object.assign(api, {
    total,
    summed: () => summed,
    add: (amount: number) => register.dispatch('add', amount),
  })
}
