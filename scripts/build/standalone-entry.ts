// What `dist/lib/standalone.js` holds: the entries that need no React.
export * from 'actionscope/core'
export * from 'actionscope/devtools'
export * from 'actionscope/stress'
