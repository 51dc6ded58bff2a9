import { useState, type ReactElement } from 'react'
import type { Handler, Ref } from '../../../../analysis/session/model.ts'
import { usePanel, useConnection } from '../../state/panel-context.ts'

/** A way to show a ref's element or a handler's source in the browser's own tools. */
export interface Reveal {
  readonly label: string
  readonly show: (subject: Ref | Handler) => void
  /** Says what happened instead, if DevTools could not show the subject that is selected. */
  readonly notice: ReactElement | undefined
}

const WORDS = {
  ref: { inspect: 'Reveal in inspector', print: 'Log to console', done: 'Logged to the page’s console.' },
  handler: {
    inspect: 'Open source',
    print: 'Log to console',
    done: 'Logged the function to the page’s console, which links to its source.',
  },
}

/** Where DevTools is out of reach, the subject goes to the page's console, which links to the same place. */
export function useReveal(kind: keyof typeof WORDS, selected: Ref | Handler | undefined): Reveal {
  const { host, client } = usePanel()
  const connection = useConnection()
  const [outcome, setOutcome] = useState<{ subject: Ref | Handler; text: string | undefined }>()
  const words = WORDS[kind]

  async function reveal({ id: subject, isGone }: Ref | Handler): Promise<string | undefined> {
    if (isGone) return 'It is no longer in the page.'
    if (host.inspect) {
      const frameUrl = await connection.command({ name: 'offer', subject })
      if (
        typeof frameUrl === 'string' &&
        (await host.inspect(client.apps.current?.isTop ? undefined : frameUrl))
      )
        return undefined
    }
    await connection.command({ name: 'print', subject })
    return host.inspect ? `DevTools cannot show this from here. ${words.done}` : words.done
  }

  const text = outcome?.subject === selected ? outcome?.text : undefined
  return {
    label: host.inspect ? words.inspect : words.print,
    show: (subject) =>
      void reveal(subject)
        .catch((error: Error) => error.message)
        .then((said) => setOutcome({ subject, text: said })),
    notice: text === undefined ? undefined : <output className="notice">{text}</output>,
  }
}
