import { act, render } from '@testing-library/react'
import { ActionRegister, createActionContext } from 'actionscope'
import { type ReactNode, useState } from 'react'
import { afterEach, expect, it, vi } from 'vitest'

const Actions = createActionContext<{ load: void }>('Loader')

afterEach(() => void vi.restoreAllMocks())

/** Renders a page that outlives its children, and whose state a listener sets. */
function renderPage(children: ReactNode) {
  const complaints = vi.spyOn(console, 'error')
  let finish!: () => void
  function Page({ children: inside }: { children?: ReactNode }) {
    const [status, setStatus] = useState('busy')
    finish = () => setStatus('done')
    return <p title={status}>{inside}</p>
  }
  const view = render(<Page>{children}</Page>)
  return {
    complaints,
    finish: () => finish(),
    removeChildren: () => act(async () => view.rerender(<Page />)),
    status: () => view.container.querySelector('p')?.title,
  }
}

it('lets an abort listener set state when the Provider unmounts', async () => {
  let dispatch!: (action: 'load') => Promise<unknown>
  const Loader = Actions.withProvider(() => {
    dispatch = Actions.useActionDispatch()
    Actions.useActionHandler('load', (_, { signal }) => {
      signal.addEventListener('abort', page.finish)
      return new Promise(() => {})
    })
    return null
  })
  const page = renderPage(<Loader />)
  void dispatch('load')
  await page.removeChildren()

  expect(page.status()).toBe('done')
  expect(page.complaints).not.toHaveBeenCalled()
})

it('lets a listener set state when a debounced handler unmounts', async () => {
  const register = new ActionRegister<{ load: void }>()
  function Loader() {
    Actions.useActionHandler('load', () => {}, { debounce: 60_000 })
    return null
  }
  const page = renderPage(
    <Actions.Provider actionRegister={register}>
      <Loader />
    </Actions.Provider>,
  )
  register.onActionExecuted(page.finish)
  void register.dispatch('load')
  await page.removeChildren()

  expect(page.status()).toBe('done')
  expect(page.complaints).not.toHaveBeenCalled()
})
