// One store of each library, each with a button. `?auto` loads `actionscope/auto` before them.
if (new URLSearchParams(location.search).has('auto')) await import('actionscope/auto')
const { renderButtons } = await import('./libraries/buttons.tsx')
renderButtons()
