'use client'

import { createStore } from 'actionscope/core'
import { connectDevtools, exportRecording } from 'actionscope/devtools'
import { mountPanel } from 'actionscope/panel'
import { useEffect } from 'react'
import * as required from './required.cjs'

if (required.createStore !== createStore) throw new Error('The bundle holds two copies of the runtime.')

// This also runs on the server, where it must do nothing.
connectDevtools({ name: 'Counter' })
Object.assign(globalThis, { exportRecording })

/** Tells the tests when the page has hydrated. */
export function Devtools(): null {
  useEffect(() => {
    document.body.dataset['hydrated'] = ''
    return location.search === '?panel' ? mountPanel() : undefined
  }, [])
  return null
}
