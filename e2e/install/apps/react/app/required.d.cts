export { createStore } from 'actionscope/core'
