// Stands for a library that is published as CommonJS.
exports.createStore = require('actionscope/core').createStore
