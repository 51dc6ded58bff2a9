import { useState, type ReactElement } from 'react'
import { printLiteral } from '../../../../bridge/values/print-literal.ts'
import type { Value } from '../../../../bridge/values/value.ts'
import { useConnection } from '../../state/panel-context.ts'
import { copyText } from '../controls/copy-button.tsx'
import { loadWhole } from './load-whole.ts'

interface ValueCopier {
  /** Copies a string as it is, and anything else as source code. Says whether all of it was copied. */
  readonly copy: (value: Value) => Promise<boolean>
  /** Says what is wrong with the last copy. */
  readonly notice: ReactElement | undefined
}

/** Copies values, after it has loaded the parts that were cut. */
export function useCopyValue(): ValueCopier {
  const connection = useConnection()
  const [problem, setProblem] = useState<string>()

  const copy = async (shown: Value): Promise<boolean> => {
    setProblem(undefined)
    const { value, failure } = await loadWhole(shown, ({ handle, at }) =>
      connection.command({ name: 'load', handle, from: at }),
    )
    const isCopied = copyText(typeof value === 'string' ? value : printLiteral(value))
    if (!isCopied)
      setProblem('Nothing was copied: the browser did not allow it. Try again, or copy a smaller part.')
    else if (failure) setProblem(`The copy is not complete, because the rest could not be loaded. ${failure}`)
    return isCopied && !failure
  }
  return { copy, notice: problem === undefined ? undefined : <output className="notice">{problem}</output> }
}
