import * as v from 'valibot'
import { breakpointSchema } from './breakpoints.ts'
import { count, identifier, path, value } from './fields.ts'
import { stressCommands } from './stress-messages.ts'

const addressed = { app: identifier, panel: identifier }

/** What a panel can ask a page to do. Each gets a `reply`. */
const commandSchema = v.variant('name', [
  /** More of a value that was cut. */
  v.object({ name: v.literal('load'), handle: count, from: count }),
  v.object({ name: v.literal('dispatch'), register: count, action: v.string(), payload: value }),
  v.object({ name: v.literal('edit'), store: count, path, value }),
  /** Puts every store back to just before a write; with none, returns to the present. */
  v.object({ name: v.literal('travel'), before: v.optional(count) }),
  v.object({ name: v.literal('subscribers'), store: count }),
  /** Draws a box over a ref's element; with no ref, takes it away. It also goes when its panel leaves or subscribes. */
  v.object({ name: v.literal('highlight'), ref: v.optional(count) }),
  /** Leaves a ref's element or a handler's function for DevTools to inspect, or prints it in the console. */
  v.object({ name: v.literal('offer'), subject: count }),
  v.object({ name: v.literal('print'), subject: count }),
  /** The lines round a frame, which is given by its index in a stack. The reply has a `source`. */
  v.object({ name: v.literal('source'), stack: count, frame: count }),
  /** The page asks its own dev server to open a frame's file in the editor. */
  v.object({ name: v.literal('open-in-editor'), stack: count, frame: count }),
  /** A panel's breakpoints end when it leaves. The page lists them in a `breakpoints` message. */
  v.object({ name: v.literal('set-breakpoint'), breakpoint: breakpointSchema }),
  /** With no id, clears all of this panel's. */
  v.object({ name: v.literal('clear-breakpoint'), id: v.optional(count) }),
  ...stressCommands,
])

/** Every message that a panel sends. */
export const panelMessageSchema = v.variant('kind', [
  /** The panel has taken in every batch up to `seq`. */
  v.object({ kind: v.literal('ack'), ...addressed, feed: count, seq: count }),
  /** An `ack` that asks for a `pong`. */
  v.object({ kind: v.literal('ping'), ...addressed, feed: count, seq: count }),
  /** Starts a feed at a position in the page's history, in place of any that this panel had. */
  v.object({ kind: v.literal('subscribe'), ...addressed, feed: count, position: count }),
  /** The page is to forget its history before this position. Package 0.1.0 ignores it. */
  v.object({ kind: v.literal('clear'), ...addressed, position: count }),
  v.object({ kind: v.literal('command'), ...addressed, request: count, command: commandSchema }),
  /** Asks every app to announce itself. */
  v.object({ kind: v.literal('discover') }),
  /** The panel has closed, or turned to another app. */
  v.object({ kind: v.literal('leave'), panel: identifier }),
])

/** A message from a panel. */
export type PanelMessage = v.InferOutput<typeof panelMessageSchema>

/** Something for the page to do. */
export type Command = v.InferOutput<typeof commandSchema>

/** The same, of one name. */
export type CommandOf<Name extends Command['name']> = Extract<Command, { name: Name }>

/** For `Symbol.for`. Under it, a window holds a `WeakRef` to what the panel is about to have DevTools inspect. */
export const INSPECTION_KEY = 'actionscope.inspect'
