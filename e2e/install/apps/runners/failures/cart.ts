import { ActionRegister, createStore } from 'actionscope/core'
import { connectDevtools } from 'actionscope/devtools'

connectDevtools({ name: 'Shop', redact: ['iban'] })

export const cart = createStore('cart', { last: '', iban: 'DE89' })
export const register = new ActionRegister<{ add: string }>()
register.register('add', (item) => cart.update((draft) => void (draft.last = item)))
