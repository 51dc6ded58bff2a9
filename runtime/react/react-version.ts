import { version } from 'react'

/** Whether React is older than 19.2, which brought `<Activity>` and changed how hidden trees unmount. */
export function isBeforeActivity(): boolean {
  return /^(18|19\.[01])\./.test(version)
}
