import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import type { Plugin } from 'vite'
import { bundle } from '../build/bundle.ts'
import { newCacheFolder } from '../cache-folder.ts'
import { inDist, inProject } from '../paths.ts'

/** What an app would ship. */
export interface AppBundle {
  gzippedBytes: number
  /** The modules that left code in it. */
  modules: string[]
}

/** Bundles a one-file app that has the built package in its `node_modules`. Needs `dist/lib`. */
export async function bundleApp(
  mode: 'production' | 'development',
  source: string,
  external: RegExp[] = [],
): Promise<AppBundle> {
  const root = newCacheFolder('app')
  const app: AppBundle = { gzippedBytes: 0, modules: [] }
  const measure: Plugin = {
    name: 'actionscope:measure',
    generateBundle(_options, files) {
      for (const file of Object.values(files)) {
        app.gzippedBytes += gzipSync(file.type === 'chunk' ? file.code : file.source).length
        for (const [id, { renderedLength }] of Object.entries(file.type === 'chunk' ? file.modules : {}))
          if (renderedLength > 0)
            app.modules.push(id.replaceAll('\\', '/').replace(/^.*\/node_modules\//, ''))
      }
    },
  }
  try {
    cpSync(inDist('lib'), join(root, 'node_modules/actionscope/dist/lib'), { recursive: true })
    cpSync(inProject('package.json'), join(root, 'node_modules/actionscope/package.json'))
    writeFileSync(join(root, 'package.json'), '{ "type": "module" }')
    writeFileSync(join(root, 'app.js'), source)
    await bundle(mode, {
      root,
      plugins: [measure],
      build: {
        write: false,
        modulePreload: false,
        rolldownOptions: { input: join(root, 'app.js'), external },
      },
    })
    return app
  } finally {
    rmSync(root, { recursive: true })
  }
}
