import { useEffect, useState, type ReactElement } from 'react'
import type { Subscribers } from '../../../../analysis/connection/app-connection.ts'
import { counted, formatCount } from '../../../../analysis/format.ts'
import type { Store } from '../../../../analysis/session/model.ts'
import { Scroller, Section } from '../../components/layout/panes.tsx'
import { useConnection } from '../../state/panel-context.ts'

const POLL_MS = 500

export function StoreAbout({ store }: { store: Store }): ReactElement {
  const { context, strategy, description, tags, version, canSet, whyReadOnly } = store.facts
  const subscribers = useSubscribers(store)
  const facts = {
    Description: description,
    Context: context,
    Strategy: strategy,
    Tags: tags.join(', '),
    Version: version,
    'Editing and time travel': canSet
      ? undefined
      : `unavailable, as ${whyReadOnly ?? 'this store cannot be set'}`,
  }
  return (
    <Scroller label="About the store">
      <dl className="store-facts padded">
        {Object.entries(facts).map(
          ([name, text]) =>
            text && (
              <div key={name}>
                <dt className="quiet">{name}</dt>
                <dd>{text}</dd>
              </div>
            ),
        )}
      </dl>
      <Section title="Subscribers">
        {typeof subscribers === 'string' || subscribers.length === 0 ? (
          <p className="padded quiet">
            {typeof subscribers === 'string' ? subscribers : 'No mounted component subscribes to it.'}
          </p>
        ) : (
          <ul className="store-subscribers padded">
            {subscribers.map(({ component, count: mounted, renders }) => (
              <li key={component}>
                <span className="clip">
                  {component} {mounted > 1 && <span className="quiet">×{formatCount(mounted)}</span>}
                </span>
                <span className="quiet" title="Renders that a change of this store caused">
                  {counted(renders, 'render')}
                </span>
              </li>
            ))}
          </ul>
        )}
      </Section>
    </Scroller>
  )
}

/** Polls the page. A string says why there is no list. */
function useSubscribers(store: Store): Subscribers | string {
  const connection = useConnection()
  const [subscribers, setSubscribers] = useState<Subscribers | string>('Asking the page…')
  const { id, isGone } = store
  useEffect(() => {
    if (isGone) return undefined
    let timer: ReturnType<typeof setTimeout> | undefined
    let isWanted = true
    const ask = async (): Promise<void> => {
      const answer = await connection.subscribers(id).catch((error: Error) => error.message)
      if (!isWanted) return
      setSubscribers(answer)
      timer = setTimeout(() => void ask(), POLL_MS)
    }
    void ask()
    return () => {
      isWanted = false
      clearTimeout(timer)
    }
  }, [connection, id, isGone])
  return isGone ? 'The store is no longer mounted.' : subscribers
}
