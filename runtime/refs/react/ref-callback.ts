import { version } from 'react'
import type { TargetSetter } from '../shared-target.ts'

/** React 19 calls what a ref callback returns, and so tells which element leaves. React 18 warns of it. */
export function toRefCallback(set: TargetSetter): (target: object | null) => void {
  return version < '19' ? (target) => void set(target) : set
}
