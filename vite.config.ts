import react from '@vitejs/plugin-react'
import { defineConfig } from 'vite'
import { inProject } from './scripts/paths.ts'
import { sourceAliases } from './scripts/entry-aliases.ts'

// The sample app's development server, on the library's sources. The builds are in scripts/build.
export default defineConfig({
  root: inProject('sample-app'),
  cacheDir: inProject('node_modules/.vite'),
  plugins: [react()],
  resolve: { alias: sourceAliases },
  server: { host: '127.0.0.1' },
})
