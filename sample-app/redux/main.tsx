// This page has none of Actionscope's runtime. To see it, choose "Watch Redux and zustand on this site" in the panel.
// With `?panel` there may be no extension, so the page connects itself, before Redux Toolkit loads.
if (new URLSearchParams(location.search).has('panel')) {
  await import('actionscope/auto')
  void import('actionscope/panel').then(({ mountPanel }) => mountPanel())
}

const { renderPage } = await import('./render-page.tsx')
renderPage()
