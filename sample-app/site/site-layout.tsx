import type { ReactNode } from 'react'

const PAGES = [
  { title: 'Shop', path: './' },
  { title: 'Bug gallery', path: './gallery.html' },
  { title: 'Redux', path: './redux.html' },
] as const

interface SiteLayoutProps {
  readonly current: (typeof PAGES)[number]['title']
  /** Goes at the end of the header. */
  readonly aside?: ReactNode
  /** Covers the page, which is inert meanwhile. */
  readonly dialog?: ReactNode
  readonly children: ReactNode
}

/** The frame that all pages share. */
export function SiteLayout({ current, aside, dialog, children }: SiteLayoutProps): ReactNode {
  return (
    <>
      <div className="site" inert={Boolean(dialog)}>
        <header className="site-header">
          <span className="brand">
            <svg viewBox="8 5 16 22" aria-hidden="true">
              <path d="M16 6c4 5 7 8.5 7 12.5a7 7 0 0 1-14 0C9 14.5 12 11 16 6Z" />
            </svg>
            Slow Pour
          </span>
          <nav aria-label="Pages">
            {PAGES.map(({ title, path }) => (
              <a key={path} href={path + location.search} aria-current={title === current && 'page'}>
                {title}
              </a>
            ))}
          </nav>
          {aside}
        </header>
        <main className="site-main">{children}</main>
      </div>
      {dialog && <div className="backdrop">{dialog}</div>}
    </>
  )
}
