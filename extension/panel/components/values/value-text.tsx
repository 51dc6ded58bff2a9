import type { ReactElement } from 'react'
import { preview } from '../../../../bridge/values/preview.ts'
import { isContainer, type Value } from '../../../../bridge/values/value.ts'

export function ValueText({ value, room }: { value: Value; room?: number }): ReactElement {
  return <span className={`mono value-${flavourOf(value)}`}>{preview(value, room)}</span>
}

function flavourOf(value: Value): 'string' | 'number' | 'absent' | 'object' {
  if (value === null) return 'absent'
  if (typeof value !== 'object') return typeof value === 'string' ? 'string' : 'number'
  if (isContainer(value)) return 'object'
  if (['string', 'symbol', 'regexp'].includes(value.type)) return 'string'
  if (['number', 'bigint'].includes(value.type)) return 'number'
  return ['undefined', 'hole', 'getter', 'cycle', 'link'].includes(value.type) ? 'absent' : 'object'
}
