import { composeProviders, createActionContext, createStoreContext, useStoreValue } from 'actionscope'
import { type ReactNode } from 'react'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'

const actions = createActionContext<{ sendReview: void }>('Review')
const stores = createStoreContext<{ isReviewOpen: boolean; reviews: number }>('Review', {
  isReviewOpen: true,
  reviews: 0,
})
const providers = composeProviders(stores.Provider, actions.Provider)

/** The first handler closes the component that holds the second. */
export function RemovedHandlerCard(): ReactNode {
  return (
    <BugCard
      title="A handler that is removed"
      symptom="The form closes, and the review is never posted."
      view="Problems"
      clue={
        <>
          <code>closeForm</code> unmounts the form, and <code>postReview</code> goes with it before its turn.
        </>
      }
      providers={providers}
    >
      <Review />
    </BugCard>
  )
}

function Review(): ReactNode {
  const isOpen = stores.useStore('isReviewOpen')
  actions.useActionHandler(
    'sendReview',
    async function closeForm() {
      isOpen.setValue(false)
      // As long as a closing animation would take.
      await new Promise((resolve) => setTimeout(resolve, 150))
    },
    { priority: 10 },
  )

  const isShown = useStoreValue(isOpen)
  const posted = useStoreValue(stores.useStore('reviews'))
  return (
    <>
      <Reading label="Reviews posted">{posted}</Reading>
      <div className="row">
        {isShown ? (
          <ReviewForm />
        ) : (
          <button className="button" onClick={() => isOpen.setValue(true)}>
            Write another
          </button>
        )}
      </div>
      <Symptom>{!isShown && posted === 0 && 'The form closed, but nothing was posted.'}</Symptom>
    </>
  )
}

function ReviewForm(): ReactNode {
  const dispatch = actions.useActionDispatch()
  const reviews = stores.useStore('reviews')
  // The bug: this handler belongs in a component that outlives the form.
  actions.useActionHandler('sendReview', function postReview() {
    reviews.update((count) => count + 1)
  })
  return (
    <button className="button primary" onClick={() => void dispatch('sendReview')}>
      Send review
    </button>
  )
}
