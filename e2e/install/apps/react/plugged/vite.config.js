import { fileURLToPath } from 'node:url'
import { actionscope } from 'actionscope/vite'

process.env.LAUNCH_EDITOR = fileURLToPath(new URL('editor.sh', import.meta.url))

// The root is not where Vite is started, and no React plugin gives it away.
export default {
  base: '/shop/',
  cacheDir: '../node_modules/.vite-plugged',
  plugins: [actionscope({ name: 'Till', redact: ['till'], panel: true })],
}
