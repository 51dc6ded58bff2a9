import { ActionRegister, createStore, LogMonitor } from 'actionscope'
import type { ReactNode } from 'react'
import { App } from '../src/counter.tsx'

/** A server component that runs the part of the main entry that needs no React. */
export default async function Page(): Promise<ReactNode> {
  const greeting = createStore('greeting', '')
  const register = new ActionRegister<{ greet: string }>()
  register.register('greet', (place) => greeting.setValue(`Hello from the ${place}`))
  await register.dispatch('greet', 'server')

  return (
    <>
      <p>{greeting.getValue()}</p>
      <App />
      <LogMonitor />
    </>
  )
}
