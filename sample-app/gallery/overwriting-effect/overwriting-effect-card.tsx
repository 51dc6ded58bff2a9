import { createStoreContext, useStoreValue } from 'actionscope'
import { type ReactNode, useEffect, useState } from 'react'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'

const stores = createStoreContext<{ shipping: string }>('Shipping', { shipping: 'Standard' })

/** An effect puts a default back over what the user chose. */
export function OverwritingEffectCard(): ReactNode {
  return (
    <BugCard
      title="An effect that overwrites a value"
      symptom="You choose express shipping, and it goes back to standard."
      view="Stores"
      clue={
        <>
          The history of <code>shipping</code> has your click, and then an effect of <code>Shipping</code>,
          each with its line.
        </>
      }
      providers={stores.Provider}
    >
      <Shipping />
    </BugCard>
  )
}

function Shipping(): ReactNode {
  const shipping = stores.useStore('shipping')
  const method = useStoreValue(shipping)
  // The bug: the default is meant for the first render, but each change sets it again.
  useEffect(() => {
    if (method !== 'Standard') shipping.setValue('Standard')
  }, [shipping, method])

  const [hasChosen, setChosen] = useState(false)
  function chooseExpress(): void {
    shipping.setValue('Express')
    setChosen(true)
  }

  return (
    <>
      <Reading label="Shipping">{method}</Reading>
      <div className="row">
        <button className="button primary" onClick={chooseExpress}>
          Choose express
        </button>
      </div>
      <Symptom>{hasChosen && method !== 'Express' && 'Express was chosen, but did not stay.'}</Symptom>
    </>
  )
}
