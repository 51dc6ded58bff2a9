import * as v from 'valibot'
import { count, path } from './fields.ts'

/** Where the page is to pause in the debugger. */
export const breakpointSchema = v.variant('on', [
  /** When a write changes the value at this path. An empty path is the whole store. */
  v.object({ on: v.literal('change'), store: count, path }),
  v.object({ on: v.literal('dispatch'), register: count, action: v.string() }),
])

/** Where the page is to pause in the debugger. */
export type Breakpoint = v.InferOutput<typeof breakpointSchema>
