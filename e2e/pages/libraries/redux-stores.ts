import { composeWithDevTools } from '@redux-devtools/extension'
import { applyMiddleware, legacy_createStore, type UnknownAction } from 'redux'

function counter(state = { count: 0, since: new Date(0) }, action: UnknownAction): typeof state {
  if (action.type === 'explode') throw new Error('The reducer broke')
  return action.type === 'increment' ? { ...state, count: state.count + 1 } : state
}

export const plainRedux = legacy_createStore(
  counter,
  composeWithDevTools({ name: 'Plain' })(applyMiddleware()),
)
