import { useEffect, useState } from 'react'
import { useCommitEffect } from '../../react/use-commit-effect.ts'
import type { RefRegistry } from '../ref-registry.ts'

/** A registry that lives as long as the calling component is mounted. */
export function useRefRegistry(create: () => RefRegistry): RefRegistry {
  const [registry] = useState(create)
  // This hold begins before any ref attaches, and outlasts StrictMode's rehearsal and a hidden tree.
  useCommitEffect(() => registry.hold(), [registry])
  // This one lasts until the children's effects are cleaned up, which may still need their targets.
  useEffect(() => registry.hold(), [registry])
  return registry
}
