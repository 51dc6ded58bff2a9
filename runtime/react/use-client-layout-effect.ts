import { useEffect, useLayoutEffect } from 'react'

/** `useLayoutEffect`, without React 18's warning on a server, where no effect runs anyway. */
export const useClientLayoutEffect = typeof window === 'undefined' ? useEffect : useLayoutEffect
