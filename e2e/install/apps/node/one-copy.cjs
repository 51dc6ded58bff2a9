// Prints the exports of which `require` and `import` give two copies. Node runs it, and a bundler builds it.
const required = [require('actionscope/core'), require('actionscope/devtools'), require('actionscope/stress')]

void Promise.all([
  import('actionscope/core'),
  import('actionscope/devtools'),
  import('actionscope/stress'),
]).then((imported) => {
  const doubled = imported.flatMap((entry, index) =>
    Object.keys(entry).filter((name) => entry[name] !== required[index][name]),
  )
  console.log(`Loaded twice: ${doubled.join(', ') || 'nothing'}`)
})
