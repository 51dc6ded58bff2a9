import { composeProviders, createActionContext, createStoreContext, useStoreValue } from 'actionscope'
import { type ReactNode, useState } from 'react'
import { BugCard, Reading, Symptom } from '../bug-card.tsx'

// A rename left both names in the type, so the compiler accepts either.
const actions = createActionContext<{ saveNote: { text: string }; saveNotes: { text: string } }>('GiftNote')
const stores = createStoreContext<{ savedNote: string }>('GiftNote', { savedNote: '' })
const providers = composeProviders(stores.Provider, actions.Provider)

/** A button dispatches a name that is one letter away from the one that is handled. */
export function MissingHandlerCard(): ReactNode {
  return (
    <BugCard
      title="A dispatch with no handler"
      symptom="Saving raises no error, and saves nothing."
      view="Problems"
      clue={
        <>
          <code>saveNotes</code> ran no handler, and the panel suggests <code>saveNote</code>, which Handlers
          shows as never called.
        </>
      }
      providers={providers}
    >
      <GiftNote />
    </BugCard>
  )
}

function GiftNote(): ReactNode {
  const dispatch = actions.useActionDispatch()
  const savedNote = stores.useStore('savedNote')
  actions.useActionHandler('saveNote', ({ text }) => savedNote.setValue(text), { id: 'store-note' })

  const saved = useStoreValue(savedNote)
  const [text, setText] = useState('Happy birthday!')
  const [sent, setSent] = useState(saved)
  async function save(): Promise<void> {
    // The bug: the handler listens for `saveNote`.
    await dispatch('saveNotes', { text })
    setSent(text)
  }

  return (
    <>
      <Reading label="Saved note">{saved || 'None'}</Reading>
      <div className="row">
        <button className="button primary" onClick={() => void save()}>
          Save note
        </button>
        <input aria-label="Gift note" value={text} onChange={(event) => setText(event.target.value)} />
      </div>
      <Symptom>{sent !== saved && 'The dispatch succeeded, but the note was not saved.'}</Symptom>
    </>
  )
}
