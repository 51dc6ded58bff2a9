import { LogMonitorProvider, RefProvider } from 'actionscope'
import type { ReactNode } from 'react'
import { Devtools } from './devtools.tsx'

/** A server component that renders the package's client components. */
export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Devtools />
        <LogMonitorProvider name="Site">
          <RefProvider>{children}</RefProvider>
        </LogMonitorProvider>
      </body>
    </html>
  )
}
