import browser from 'webextension-polyfill'
import { windowChannel } from '../../bridge/transports/window.ts'
import { lifecycleOf, relayFrame } from '../relay/frame-relay.ts'
import { reportApps } from '../toolbar/report-apps.ts'

const frame = {
  page: windowChannel(window, 'panel'),
  lifecycle: lifecycleOf(window),
  runtime: browser.runtime,
}

relayFrame(frame)
reportApps({ ...frame, isTop: window === window.top })
