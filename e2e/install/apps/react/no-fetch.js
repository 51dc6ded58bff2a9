// `next dev` would ask the registry for its latest version.
globalThis.fetch = () => Promise.reject(new Error('This app stays off the network.'))
