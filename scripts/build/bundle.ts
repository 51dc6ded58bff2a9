import { build, type InlineConfig, mergeConfig } from 'vite'

const defaults: InlineConfig = {
  configFile: false,
  logLevel: 'warn',
  build: {
    // Everything here loads from disk or loopback, so the size of a download is of no concern.
    chunkSizeWarningLimit: Infinity,
    // The UI libraries mark their modules 'use client', which means nothing in these bundles.
    rolldownOptions: { checks: { moduleLevelDirective: false, pluginTimings: false } },
  },
}

/** Runs one Vite build. Builds must not overlap: Vite takes their kind from `process.env.NODE_ENV`. */
export async function bundle(mode: 'production' | 'development', config: InlineConfig): Promise<void> {
  const before = process.env['NODE_ENV']
  process.env['NODE_ENV'] = mode
  try {
    await build(mergeConfig(defaults, { mode, ...config }))
  } finally {
    if (before === undefined) delete process.env['NODE_ENV']
    else process.env['NODE_ENV'] = before
  }
}
