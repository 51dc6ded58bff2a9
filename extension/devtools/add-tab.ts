import browser from 'webextension-polyfill'

void browser.devtools.panels.create(
  'Actionscope',
  '/extension/icons/icon-32.png',
  '/extension/devtools/panel.html',
)
