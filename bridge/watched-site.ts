// What the extension runs on a watched site, before the site's own scripts.
import { canRecord } from './page/connect.ts'
import { startWatcher } from './page/watcher.ts'

if (canRecord()) startWatcher(window)
