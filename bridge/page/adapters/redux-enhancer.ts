import { ClientOptions } from './client-options.ts'
import { KeptPresent } from './kept-present.ts'
import { LibraryStore } from './library-store.ts'
import { ReduxActions, type Dispatch } from './redux-actions.ts'
import { isAction } from './shapes.ts'
import type { Step } from './step.ts'

type Reducer = (state: unknown, action: unknown) => unknown

interface ReduxStore {
  readonly dispatch: Dispatch
  readonly getState: () => unknown
  readonly subscribe: (listener: () => void) => () => void
  readonly replaceReducer: (reducer: Reducer) => unknown
}

type CreateStore = (reducer: Reducer, ...rest: unknown[]) => ReduxStore

/** A store enhancer, as Redux defines it. */
export type Enhancer = (createStore: CreateStore) => CreateStore

/** Sets the state. Neither the app's middleware nor its reducer sees it. */
const SET_STATE = '@@actionscope/SET_STATE'

/** Watches a store from both sides of the app's enhancers. `compose` joins those with the one that goes below them. */
export function createEnhancer(given: unknown, compose: (innermost: Enhancer) => Enhancer): Enhancer {
  return (createStore) =>
    (...args) => {
      let actions: ReduxActions | undefined
      const innermost: Enhancer =
        (next) =>
        (reducer, ...rest) => {
          const watched = watchStore(
            (wrapped) => next(wrapped, ...rest),
            reducer,
            given,
            () => finished,
          )
          actions = watched.actions
          return watched.store
        }
      const store = compose(innermost)(createStore)(...args)
      const inner = store.dispatch
      const dispatch: Dispatch = (action, ...rest) => {
        const next = (passed: unknown): unknown => inner.call(store, passed, ...rest)
        return actions ? actions.enter(action, next) : next(action)
      }
      // A copy would lose the getters of an enhancer's store, its prototype, and what is added to it later.
      const finished: ReduxStore = Reflect.set(store, 'dispatch', dispatch) ? store : { ...store, dispatch }
      return finished
    }
}

/** `finished` gives the store with all its enhancers, once there is one. */
function watchStore(
  create: (reducer: Reducer) => ReduxStore,
  appReducer: Reducer,
  given: unknown,
  finished: () => ReduxStore,
): { store: ReduxStore; actions: ReduxActions } {
  /** The action that is on its way to the reducer. Redux DevTools also calls that with past actions. */
  let arriving: { readonly action: unknown; readonly step: Step | undefined } | undefined
  let isReducing = false

  const wrap = (reducer: Reducer): Reducer => {
    // Redux has its own error for this.
    if (typeof reducer !== 'function') return reducer
    return (previous, action) => {
      if (isAction(action) && action.type === SET_STATE) return action.state
      const step = arriving?.action === action ? arriving?.step : undefined
      isReducing = true
      try {
        return step ? step.call(() => reducer(previous, action)) : reducer(previous, action)
      } finally {
        isReducing = false
      }
    }
  }

  const store = create(wrap(appReducer))
  const options = new ClientOptions(given)
  const present = new KeptPresent()
  let state = store.getState()
  const listed: LibraryStore = new LibraryStore(
    {
      library: 'Redux',
      name: options.name ?? 'Redux',
      isSameAs: (other) => Reflect.get(other, 'getState') === finished().getState,
      getState: () => state,
      setState(next) {
        present.keep(state)
        store.dispatch({ type: SET_STATE, state: next })
        state = store.getState()
      },
      dispatch: (action) => void finished().dispatch(action),
      whyNotSent: (type) => actions.refusals.get(type),
    },
    options,
  )
  const actions = new ReduxActions(listed, options, present)
  listed.list()

  const noteChange = (): void => {
    const isHidden = arriving && !arriving.step
    arriving = undefined
    state = store.getState()
    if (!isHidden) listed.report()
  }
  // As the first listener, it reports a write before any other can act on it.
  store.subscribe(noteChange)

  const dispatch: Dispatch = (action, ...rest) => {
    if (isReducing || !isAction(action)) return store.dispatch(action, ...rest)
    return actions.arrive(action, (step) => {
      arriving = { action, step }
      try {
        const result = store.dispatch(action, ...rest)
        // An enhancer below this one may delay the listeners.
        if (arriving) noteChange()
        return result
      } finally {
        arriving = undefined
      }
    })
  }
  return {
    actions,
    store: {
      ...store,
      dispatch,
      getState: () => present.or(store.getState()),
      replaceReducer: (next) => store.replaceReducer(wrap(next)),
    },
  }
}
