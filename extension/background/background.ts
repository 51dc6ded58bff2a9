import browser from 'webextension-polyfill'
import { relayTabs } from '../relay/tab-relay.ts'
import { updateToolbarButton } from '../toolbar/toolbar-button.ts'

relayTabs(browser)
updateToolbarButton(browser)
