// One store of each library, each with a button. `?auto` loads `actionscope/auto` before them, and `?late` after Redux.
const search = new URLSearchParams(location.search)
if (search.has('late')) await import('./libraries/redux-stores.ts')
if (search.has('auto') || search.has('late')) await import('actionscope/auto')
const { renderButtons } = await import('./libraries/buttons.tsx')
renderButtons()
