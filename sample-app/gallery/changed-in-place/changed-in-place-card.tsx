import { createStoreContext, useStoreValue } from 'actionscope'
import { type ReactNode, useState } from 'react'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'

class LoyaltyCard {
  stamps = 0
}

const stores = createStoreContext<{ loyaltyCards: LoyaltyCard[] }>('Loyalty', {
  loyaltyCards: [new LoyaltyCard()],
})

/** An updater changes a class instance, which Immer does not draft. */
export function ChangedInPlaceCard(): ReactNode {
  return (
    <BugCard
      title="A change in place"
      symptom="The stamp is added, but the count stays the same."
      view="Problems"
      clue={
        <>
          The update changed <code>loyaltyCards[0].stamps</code> inside a class instance, so no listener was
          called.
        </>
      }
      providers={stores.Provider}
    >
      <Loyalty />
    </BugCard>
  )
}

function Loyalty(): ReactNode {
  return (
    <>
      <StampCount />
      <StampButton />
    </>
  )
}

function StampCount(): ReactNode {
  const [card] = useStoreValue(stores.useStore('loyaltyCards'))
  return <Reading label="Stamps">{card?.stamps}</Reading>
}

function StampButton(): ReactNode {
  const cards = stores.useStore('loyaltyCards')
  const [hasStamped, setStamped] = useState(false)
  function addStamp(): void {
    // The bug: this changes the instance itself, and the list stays the same object.
    cards.update(([card]) => {
      if (card) card.stamps++
    })
    setStamped(true)
  }

  return (
    <>
      <div className="row">
        <button className="button primary" onClick={addStamp}>
          Add a stamp
        </button>
      </div>
      <Symptom>{hasStamped && 'The store has the stamp, but nothing rendered.'}</Symptom>
    </>
  )
}
