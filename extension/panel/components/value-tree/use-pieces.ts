import { useState } from 'react'
import type { Cut, Value } from '../../../../bridge/values/value.ts'
import { useConnection } from '../../state/panel-context.ts'
import { pieceName, type Pieces } from './pieces.ts'

interface PieceLoader {
  readonly pieces: Pieces
  /** Why a piece could not be had, by `pieceName`. */
  readonly failures: ReadonlyMap<string, string>
  readonly load: (cut: Cut) => void
}

/** Loads from the page the parts of a value that were cut. */
export function usePieces(): PieceLoader {
  const connection = useConnection()
  const [pieces, setPieces] = useState<ReadonlyMap<string, Value>>(new Map())
  const [failures, setFailures] = useState<ReadonlyMap<string, string>>(new Map())

  const load = (cut: Cut): void => {
    const name = pieceName(cut)
    connection.command({ name: 'load', handle: cut.handle, from: cut.at }).then(
      (piece) => piece !== undefined && setPieces((known) => new Map(known).set(name, piece)),
      (error: Error) => setFailures((known) => new Map(known).set(name, error.message)),
    )
  }
  return { pieces, failures, load }
}
