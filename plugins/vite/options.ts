import {
  checkNames,
  isKeyList,
  resolveNameAndLimits,
  type DevtoolsOptions,
} from '../../bridge/page/options.ts'

/** Options of the Vite plugin: those of `connectDevtools()` that can be written into a page, and `panel`. */
export interface VitePluginOptions extends Omit<DevtoolsOptions, 'redact'> {
  /** Keys, in any letter case, whose values never leave the page. For a function, call `connectDevtools()` in the app. */
  readonly redact?: readonly string[] | undefined
  /** Whether to dock the panel in the page, which needs `react-dom`. False by default. */
  readonly panel?: boolean | undefined
}

/** Throws, as the config loads, for what the page would refuse or could not be given. */
export function checkOptions(options: VitePluginOptions): void {
  if (Array.isArray(options)) throw new TypeError('actionscope/vite: options must be an object.')
  checkNames('actionscope/vite', options, ['name', 'maxEvents', 'maxBytes', 'redact', 'panel'])
  const { redact, panel = false } = options
  if (typeof panel !== 'boolean') throw new TypeError('actionscope/vite: panel must be true or false.')
  if (typeof redact === 'function') {
    throw new TypeError(
      'actionscope/vite: a redact function cannot be passed to the page. Give key names, or call connectDevtools({ redact }) in the app.',
    )
  }
  if (redact !== undefined && !isKeyList(redact))
    throw new TypeError('actionscope/vite: redact must be an array of key names, as strings.')
  resolveNameAndLimits('actionscope/vite', options)
}

/** The options for `connectDevtools()`, as JavaScript. JSON would turn a limit of `Infinity` into `null`. */
export function printOptions({ name, maxEvents, maxBytes, redact }: VitePluginOptions): string {
  const fields = Object.entries({ name, maxEvents, maxBytes, redact })
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `${key}: ${typeof value === 'number' ? value : JSON.stringify(value)}`)
  return `{ ${fields.join(', ')} }`
}
