// What the command and the plugin agree on.

/** On the dev server, whatever its `base`. The query's `page` chooses among several pages. */
export const RECORDING_PATH = '/__actionscope/recording'

/** Marks the plugin's answers. A server without it may answer any path with the app's HTML. */
export const PLUGIN_HEADER = 'X-Actionscope'
