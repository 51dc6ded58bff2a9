import { LogMonitorProvider } from 'actionscope'
import type { ReactNode } from 'react'
import { Devtools } from './devtools.tsx'

/** A server component that renders one of the package's client components. */
export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="data:," />
      </head>
      <body>
        <Devtools />
        <LogMonitorProvider name="Site">{children}</LogMonitorProvider>
      </body>
    </html>
  )
}
