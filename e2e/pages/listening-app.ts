import { connectDevtools } from 'actionscope/devtools'
import { windowChannel } from '../../bridge/transports/window.ts'

windowChannel(window, 'page').listen((text) => {
  document.querySelector('ol')?.append(Object.assign(document.createElement('li'), { textContent: text }))
})
connectDevtools()
