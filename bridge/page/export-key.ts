/** For `Symbol.for`. Under it, a window offers a masked export of its history, which waits for source maps. */
export const EXPORT_KEY = 'actionscope.export'
