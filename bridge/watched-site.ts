// What the extension runs on a watched site, before the site's own scripts. Unlike `actionscope/auto`, it connects only
// once a library calls the API: a frame with no store, or an app on Actionscope's runtime, must not gain an empty app.
import { servePageApi } from './page/adapters/page-api.ts'
import { canRecord, connect } from './page/connect.ts'

let disconnect: (() => void) | undefined

if (canRecord()) {
  servePageApi(
    window,
    () => disconnect?.(),
    () => (disconnect ??= connect(window, {})),
  )
}
