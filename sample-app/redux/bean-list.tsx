import type { ReactNode } from 'react'
import { ROASTS, useGetBeansQuery } from './beans-api.ts'
import { added } from './order-slice.ts'
import { useAppDispatch } from './store.ts'
import { useTaste } from './use-taste.ts'

/** The roast is in zustand, and the beans come from RTK Query. */
export function BeanList(): ReactNode {
  const { roast, chooseRoast } = useTaste()
  const { data: beans = [], isFetching } = useGetBeansQuery(roast)
  const dispatch = useAppDispatch()
  return (
    <section className="card" aria-label="Beans" aria-busy={isFetching}>
      <div className="line">
        <h2>Beans</h2>
        {ROASTS.map((option) => (
          <button
            key={option}
            className="button"
            aria-pressed={option === roast}
            onClick={() => chooseRoast(option)}
          >
            {option === 'light' ? 'Light roast' : 'Dark roast'}
          </button>
        ))}
      </div>
      <ul>
        {beans.map(({ name, notes }) => (
          <li key={name} className="line">
            <p>
              {name} <span className="muted">{notes}</span>
            </p>
            <button className="button" aria-label={`Add ${name}`} onClick={() => dispatch(added(name))}>
              Add
            </button>
          </li>
        ))}
      </ul>
    </section>
  )
}
