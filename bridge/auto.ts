// `import 'actionscope/auto'`, as an app's first import, connects it and shows its Redux, zustand, Jotai and Valtio stores.
import { servePageApi } from './page/adapters/page-api.ts'
import { canConnect, connect } from './page/connect.ts'

// A bundler drops the whole bridge only if this check stays bare and inline.
if (process.env.NODE_ENV !== 'production') {
  if (canConnect()) servePageApi(window, connect(window, {}))
}
