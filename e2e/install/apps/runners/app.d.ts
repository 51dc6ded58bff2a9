import type { ComponentType } from 'react'

/** The test writes the README's example beside this file, as app.tsx. */
declare const App: ComponentType
export default App
