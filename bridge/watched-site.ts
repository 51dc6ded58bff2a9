// What the extension runs on a watched site, before the site's own scripts.
import { canConnect } from './page/connect.ts'
import { startWatcher } from './page/watcher.ts'

if (canConnect()) startWatcher(window)
