import * as runtime from 'actionscope'
import * as devtools from 'actionscope/devtools'
import { mountPanel } from 'actionscope/panel'
import * as React from 'react'
import { createRoot } from 'react-dom/client'

// A page with no app of its own: a test builds one from `window.api`. With `?later` the test also connects it.
const query = new URLSearchParams(location.search)
Object.assign(window, { api: { ...runtime, ...devtools, mountPanel, React, createRoot } })
if (!query.has('later')) devtools.connectDevtools({ name: query.get('name') ?? 'Playground' })
if (query.has('panel')) mountPanel()
