import { serveSampleApp } from '../serve-sample-app.ts'
import { checkOptions } from './options.ts'

/** `npm run dev`: the sample app with the panel in the page, both with hot reload, until Ctrl+C. */
export async function dev(args: string[]): Promise<void> {
  checkOptions(args)
  const server = await serveSampleApp('info')
  console.log(`
The panel, with hot reload, is docked in

  the shop     ${server.address}?panel
  the gallery  ${server.address}gallery.html?panel
  Redux        ${server.address}redux.html?panel

Press Ctrl+C to stop.`)
  await server.interrupted
  await server.close()
}
