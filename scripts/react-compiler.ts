import { transformAsync } from '@babel/core'
import type { PluginOptions } from 'babel-plugin-react-compiler'
import type { Plugin } from 'vite'

/** Runs the React Compiler on the files whose paths match, as an app's own build would. */
export function reactCompiler(files: RegExp, options: PluginOptions): Plugin {
  return {
    name: 'actionscope:react-compiler',
    // The compiler must see the JSX as it was written.
    enforce: 'pre',
    transform: {
      filter: { id: files },
      async handler(source, filename) {
        const result = await transformAsync(source, {
          filename,
          babelrc: false,
          configFile: false,
          sourceMaps: true,
          parserOpts: { plugins: filename.endsWith('.tsx') ? ['typescript', 'jsx'] : ['typescript'] },
          plugins: [['babel-plugin-react-compiler', options]],
        })
        if (typeof result?.code !== 'string') throw new Error(`Babel gave no code for ${filename}.`)
        return { code: result.code, map: JSON.stringify(result.map) }
      },
    },
  }
}
