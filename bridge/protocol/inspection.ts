/** For `Symbol.for`. Under it, a window holds a `WeakRef` to what the panel is about to have DevTools inspect. */
export const INSPECTION_KEY = 'actionscope.inspect'
