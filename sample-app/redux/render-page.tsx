import { StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Provider } from 'react-redux'
import { SiteLayout } from '../site/site-layout.tsx'
import { BeanList } from './bean-list.tsx'
import { OrderCard } from './order-card.tsx'
import { store } from './store.ts'

export function renderPage(): void {
  const root = document.getElementById('root')
  if (!root) throw new Error('The page has no #root element.')
  createRoot(root).render(
    <StrictMode>
      <Provider store={store}>
        <SiteLayout current="Redux">
          <h1>Beans, in Redux Toolkit and zustand</h1>
          <p className="muted">
            This page has no Actionscope runtime. With the extension, choose{' '}
            <strong>Watch Redux and zustand on this site</strong>.
          </p>
          <div className="roastery">
            <BeanList />
            <OrderCard />
          </div>
        </SiteLayout>
      </Provider>
    </StrictMode>,
  )
}
