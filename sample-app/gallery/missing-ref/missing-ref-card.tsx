import {
  composeProviders,
  createActionContext,
  createRefContext,
  createStoreContext,
  useActionLogger,
  useStoreValue,
} from 'actionscope'
import type { ReactNode } from 'react'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'

const STATUS = { idle: 'Not in use', waiting: 'Waiting…', focused: 'Focused', failed: 'Gave up' }

const actions = createActionContext<{ enterCoupon: void }>('Coupon')
const stores = createStoreContext<{ couponField: keyof typeof STATUS }>('Coupon', { couponField: 'idle' })
const refs = createRefContext<{ couponInput: HTMLInputElement }>('Coupon', { couponInput: { timeout: 3000 } })
const providers = composeProviders(stores.Provider, actions.Provider, refs.Provider)

/** A handler waits for a ref that no element was given. */
export function MissingRefCard(): ReactNode {
  return (
    <BugCard
      title="A ref that never mounts"
      symptom="The coupon field should take the focus. It never does."
      view="Refs"
      clue={
        <>
          <code>couponInput</code> stays unmounted, though the field is on the page. After three seconds the
          wait times out, and shows in Problems.
        </>
      }
      providers={providers}
    >
      <Coupon />
    </BugCard>
  )
}

function Coupon(): ReactNode {
  const dispatch = actions.useActionDispatch()
  const field = stores.useStore('couponField')
  const input = refs.useRefHandler('couponInput')
  const { logError } = useActionLogger()

  actions.useActionHandler(
    'enterCoupon',
    async (_, controller) => {
      field.setValue('waiting')
      const { success, error } = await input.withTarget((element) => element.focus())
      field.setValue(success ? 'focused' : 'failed')
      if (success) return
      logError('Could not focus the coupon field', error)
      controller.abort(error.message)
    },
    { id: 'focus-coupon' },
  )

  const status = useStoreValue(field)
  return (
    <>
      <Reading label="Coupon field">{STATUS[status]}</Reading>
      <div className="row">
        <button className="button primary" onClick={() => void dispatch('enterCoupon')}>
          Enter a coupon
        </button>
        {/* The bug: this lacks `ref={input.setRef}`. */}
        {status !== 'idle' && <input aria-label="Coupon code" placeholder="Coupon code" />}
      </div>
      <Symptom>{status === 'failed' && 'The field never got the focus.'}</Symptom>
    </>
  )
}
