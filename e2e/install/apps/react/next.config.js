export default {
  // The indicator would cover the panel.
  devIndicators: false,
  experimental: {
    // This check for a newer version goes to the network.
    agentUpgrade: false,
    // The app runs once, so a cache is only time spent.
    turbopackFileSystemCacheForDev: false,
    turbopackFileSystemCacheForBuild: false,
  },
}
