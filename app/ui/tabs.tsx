import { Link } from '@remix-run/react'
import type { ReactNode } from 'react'

type Tab = { to: string; label: string; isCurrent: boolean }

export function Tabs({ label, tabs }: { label: string; tabs: Tab[] }): ReactNode {
  return (
    <nav aria-label={label} className="flex flex-wrap gap-1">
      {tabs.map(({ to, label, isCurrent }) => (
        <Link
          key={to}
          to={to}
          aria-current={isCurrent ? 'page' : undefined}
          className="quiet px-3 -outline-offset-2"
        >
          {label}
        </Link>
      ))}
    </nav>
  )
}
