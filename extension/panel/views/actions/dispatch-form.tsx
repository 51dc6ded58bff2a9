import { useEffect, useId, useMemo, useRef, useState, type KeyboardEvent, type ReactElement } from 'react'
import type { Register } from '../../../../analysis/session/model.ts'
import { liveRegisters } from '../../../../analysis/session/subject-table.ts'
import { DetailPane } from '../../components/layout/detail-pane.tsx'
import { Empty } from '../../components/layout/panes.tsx'
import { LiteralEditor, readLiteral } from '../../components/values/literal-editor.tsx'
import { usePanel, usePanelState, useSession } from '../../state/panel-context.ts'
import type { Draft } from '../../state/panel-state.ts'
import { draftOf, SendResultLine, useSending } from './sending.tsx'

const SUGGESTIONS = 100

export function DispatchForm({ onClose }: { onClose: () => void }): ReactElement {
  const { subjects } = useSession()
  const draft = usePanelState((state) => state.draft)
  const register = (draft.register && liveRegisters(subjects, draft.register)[0]) ?? draft.register
  const chosen = register ?? subjects.all('register')[0]
  return (
    <DetailPane
      label="Dispatch an action"
      closeLabel="Close the form"
      heading={<h2 className="clip">Dispatch an action</h2>}
      onClose={onClose}
    >
      {chosen ? (
        <Fields draft={draft} register={chosen} />
      ) : (
        <Empty title="Nothing to dispatch to">
          <p>Mount an action context, or create an ActionRegister.</p>
        </Empty>
      )}
    </DetailPane>
  )
}

interface FieldsProps {
  readonly draft: Draft
  readonly register: Register
}

function Fields({ draft, register }: FieldsProps): ReactElement {
  const { store } = usePanel()
  const { subjects } = useSession()
  const id = useId()
  const actionField = useRef<HTMLInputElement>(null)
  const { result, send, forget } = useSending()
  const [hasTried, setHasTried] = useState(false)
  const [startsAtPayload] = useState(draft.action !== '')
  useEffect(() => {
    if (!startsAtPayload) actionField.current?.focus()
  }, [startsAtPayload])

  const { action, text, recorded } = draft
  const handlers = subjects.all('handler')
  const actions = useMemo(() => [...new Set(handlers.map((handler) => handler.action))].sort(), [handlers])
  const ownersOf = (name: string): Register[] =>
    handlers.flatMap((handler) => (handler.action === name ? [handler.register] : []))
  const live = subjects.all('register')
  const registers = live.includes(register) ? live : [register, ...live]

  // Text that was not touched stands for the recorded value, some of which has no literal.
  const isUnedited = text === recorded?.text
  const reading = useMemo(
    () => (isUnedited ? { value: recorded.payload, mistake: undefined } : readLiteral(text)),
    [isUnedited, recorded, text],
  )

  const change = (part: Partial<Draft>): void => {
    forget()
    store.setState({ draft: { ...draft, register, ...part } })
  }
  const changeAction = (name: string): void => {
    const owners = ownersOf(name)
    const owner = owners.includes(register) ? register : (owners[0] ?? register)
    const target = { register: owner, action: name }
    if (text !== '' && !(isUnedited && draft.isSuggested)) return change(target)
    const payload = owner.payloads.of(name).at(-1)
    change(
      payload === undefined
        ? { ...target, text: '' }
        : { ...draftOf({ ...target, payload }), isSuggested: true },
    )
  }
  const submit = (): void => {
    setHasTried(true)
    if (action === '') actionField.current?.focus()
    else if (reading.value !== undefined) send(register, action, reading.value)
  }
  const onActionKey = (event: KeyboardEvent): void => {
    if (event.key === 'Enter' && !event.nativeEvent.isComposing) submit()
  }

  return (
    <div className="scroll">
      <div className="dispatch-fields">
        <label htmlFor={`${id}-action`}>Action</label>
        <input
          ref={actionField}
          id={`${id}-action`}
          list={`${id}-actions`}
          autoComplete="off"
          spellCheck={false}
          value={action}
          onChange={(event) => changeAction(event.target.value)}
          onKeyDown={onActionKey}
        />
        <label htmlFor={`${id}-context`}>Context</label>
        <select
          id={`${id}-context`}
          value={registers.indexOf(register)}
          onChange={(event) => change({ register: registers[Number(event.target.value)] })}
        >
          {registers.map((each, index) => (
            <option key={index} value={index}>
              {live.includes(each) ? each.name : `${each.name} (not mounted)`}
            </option>
          ))}
        </select>
        <span>Payload</span>
        <LiteralEditor
          label="Payload"
          text={text}
          mistake={hasTried ? reading.mistake : undefined}
          takesFocus={startsAtPayload}
          onChange={(next) => change({ text: next })}
          onSubmit={submit}
        />
        <div className="dispatch-send">
          <button type="button" className="button primary" disabled={action === ''} onClick={submit}>
            Send
          </button>
          <span className="quiet">
            {action !== '' && register.library === undefined && !ownersOf(action).includes(register)
              ? `${register.name} has no handler for this action.`
              : 'Enter sends; Shift+Enter adds a line.'}
          </span>
        </div>
      </div>
      <datalist id={`${id}-actions`}>
        {actions
          .filter((name) => name.toLowerCase().includes(action.toLowerCase()))
          .slice(0, SUGGESTIONS)
          .map((name) => (
            <option key={name}>{name}</option>
          ))}
      </datalist>
      <SendResultLine result={result} />
    </div>
  )
}
