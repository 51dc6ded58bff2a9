import browser from 'webextension-polyfill'
import { windowChannel } from '../../bridge/transports/window.ts'
import { relayFrame } from '../relay/frame-relay.ts'

relayFrame({ page: windowChannel(window, 'panel'), lifecycle: window, runtime: browser.runtime })
