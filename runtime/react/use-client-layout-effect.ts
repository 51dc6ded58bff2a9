import { useEffect, useLayoutEffect } from 'react'
import { isBeforeActivity } from './react-version.ts'

/** `useLayoutEffect`, without React 18's warning on a server, where no effect runs anyway. */
export const useClientLayoutEffect =
  typeof window === 'undefined' && /* @__PURE__ */ isBeforeActivity() ? useEffect : useLayoutEffect
