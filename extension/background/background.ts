import browser from 'webextension-polyfill'
import { relayTabs } from '../relay/tab-relay.ts'

relayTabs(browser)
