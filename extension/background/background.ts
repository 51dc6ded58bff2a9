import browser from 'webextension-polyfill'
import { relayTabs } from '../relay/tab-relay.ts'
import { updateToolbarButton } from '../toolbar/toolbar-button.ts'
import { storedSiteList } from '../watch/site-list.ts'
import { watchSites } from '../watch/watch-sites.ts'

relayTabs(browser)
updateToolbarButton(browser)
watchSites(browser, storedSiteList(indexedDB))
