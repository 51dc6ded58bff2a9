import { composeProviders, createActionContext, createStoreContext, useStoreValue } from 'actionscope'
import { type ReactNode, type SyntheticEvent } from 'react'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'

const actions = createActionContext<{ orderSample: { blend: string } }>('Samples')
const stores = createStoreContext<{ samples: number }>('Samples', { samples: 0 })
const providers = composeProviders(stores.Provider, actions.Provider)

/** A submit button and its form both dispatch. */
export function DuplicateDispatchCard(): ReactNode {
  return (
    <BugCard
      title="A duplicate dispatch"
      symptom="One click orders two samples."
      view="Problems"
      clue={
        <>
          One click dispatches <code>orderSample</code> from two lines, and the panel shows both.
        </>
      }
      providers={providers}
    >
      <SampleForm />
    </BugCard>
  )
}

function SampleForm(): ReactNode {
  const dispatch = actions.useActionDispatch()
  const samples = stores.useStore('samples')
  actions.useActionHandler('orderSample', function countSample() {
    samples.update((count) => count + 1)
  })

  function submit(event: SyntheticEvent): void {
    event.preventDefault()
    void dispatch('orderSample', { blend: 'House' })
  }
  // The bug: the click also submits the form.
  function order(): void {
    void dispatch('orderSample', { blend: 'House' })
  }

  const count = useStoreValue(samples)
  return (
    <>
      <Reading label="Samples ordered">{count}</Reading>
      <form className="row" onSubmit={submit}>
        <button className="button primary" onClick={order}>
          Order a sample
        </button>
      </form>
      <Symptom>{count > 0 && 'Each click ordered two.'}</Symptom>
    </>
  )
}
