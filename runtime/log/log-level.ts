/** How much an entry matters. `NONE` is a threshold only: it lets nothing through. */
export const LogLevel = {
  TRACE: 0,
  DEBUG: 1,
  INFO: 2,
  LOG: 3,
  WARN: 4,
  ERROR: 5,
  CRITICAL: 6,
  NONE: 7,
} as const

export type LogLevel = (typeof LogLevel)[keyof typeof LogLevel]
