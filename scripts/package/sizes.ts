import { bundleApp } from './bundle-app.ts'

const REACT = /^react(-dom)?($|\/)/

interface Budget {
  readonly what: string
  readonly app: string
  /** Minified and gzipped for production, with immer and without React. */
  readonly bytes: number
}

const using = (names: string, entry: string): string =>
  `import { ${names} } from '${entry}'\nconsole.log(${names})`
const calling = (name: string, entry: string): string => `import { ${name} } from '${entry}'\n${name}()`

const BUDGETS: Budget[] = [
  { what: 'All of actionscope', app: `import * as all from 'actionscope'\nconsole.log(all)`, bytes: 28_000 },
  {
    what: 'The three context factories with useStoreValue',
    app: using('createActionContext, createStoreContext, createRefContext, useStoreValue', 'actionscope'),
    bytes: 19_500,
  },
  { what: 'ActionRegister alone', app: using('ActionRegister', 'actionscope'), bytes: 9500 },
  {
    what: 'createStore with useStoreValue',
    app: using('createStore, useStoreValue', 'actionscope'),
    bytes: 8500,
  },
  {
    what: 'An unguarded connectDevtools()',
    app: calling('connectDevtools', 'actionscope/devtools'),
    bytes: 200,
  },
  { what: 'actionscope/auto', app: `import 'actionscope/auto'`, bytes: 50 },
  { what: 'An unguarded mountPanel()', app: calling('mountPanel', 'actionscope/panel'), bytes: 200 },
]

/** Prints what each import adds to an app, and gives a line for each that is over its budget. */
export async function overBudget(): Promise<string[]> {
  const faults: string[] = []
  for (const { what, app, bytes } of BUDGETS) {
    const { gzippedBytes } = await bundleApp('production', app, [REACT])
    const size = `${what}: ${gzippedBytes} bytes gzipped, with a budget of ${bytes}.`
    if (gzippedBytes > bytes) faults.push(size)
    else console.log(size)
  }
  return faults
}
