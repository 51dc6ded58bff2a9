import { ActionRegister, createStore } from 'actionscope/core'

const cart = createStore('cart', { total: 0 })
const actions = new ActionRegister({ name: 'Shop' })
actions.register('pay', function addUp({ amount }) {
  cart.setValue({ total: amount })
})
const pay = () => actions.dispatch('pay', { amount: 7, till: 'till-9', password: 'hunter2' })
document.querySelector('button').addEventListener('click', () => void pay())
window.__REDUX_DEVTOOLS_EXTENSION__?.connect({ name: 'early' }).init({})
