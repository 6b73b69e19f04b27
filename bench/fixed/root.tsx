import { Outlet, Scripts } from '@remix-run/react'
import type { ReactNode } from 'react'

export default function Root(): ReactNode {
  return (
    <html lang="en">
      <body>
        <Outlet />
        <Scripts />
      </body>
    </html>
  )
}
