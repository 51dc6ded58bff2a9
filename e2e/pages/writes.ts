// What e2e/bench/writes.spec.ts times. `?side`, `?shape` and `?size` choose one write, and `?auto` connects the page.
const query = new URLSearchParams(location.search)
if (query.has('auto')) await import('actionscope/auto')
const { createWrite } = await import('./writes/sides.ts')
Object.assign(window, {
  write: createWrite(query.get('side') ?? '', query.get('shape') ?? '', Number(query.get('size'))),
})
