import { Form, Link, NavLink } from '@remix-run/react'
import { Bell, ChartColumn, LogOut, MessageSquareHeart, Settings2, Tv } from 'lucide-react'
import type { ReactNode } from 'react'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { Logo } from '#app/ui/logo.tsx'

const PLACES = [
  { to: '/home', label: 'Feed', Icon: MessageSquareHeart },
  { to: '/insights', label: 'Insights', Icon: ChartColumn },
  { to: '/wall', label: 'Wall', Icon: Tv },
  { to: '/admin', label: 'Admin', Icon: Settings2 },
]

export function Header({ unread }: { unread: number }): ReactNode {
  const viewer = useViewer()
  return (
    <header className="border-line bg-page sticky top-0 z-30 border-b">
      <a href="#content" className="button absolute -top-20 left-2 focus:top-2">
        Skip to content
      </a>
      <div className="mx-auto flex h-15 max-w-7xl items-center px-3 sm:gap-1 sm:px-6">
        <Link to="/home" className="me-1 flex shrink-0 text-2xl sm:me-5">
          <Logo className="max-sm:sr-only" />
        </Link>
        <nav aria-label="Main" className="me-auto flex sm:gap-1">
          {PLACES.filter(({ to }) => viewer.isAdmin || to !== '/admin').map(
            ({ to, label, Icon }) => (
              <NavLink key={to} to={to} end={to === '/home'} className="quiet md:px-3.5">
                <Icon className="text-base" /> <span className="max-md:sr-only">{label}</span>
              </NavLink>
            ),
          )}
        </nav>
        <NavLink
          to="/notifications"
          aria-label={`Notifications${unread ? `, ${unread} unread` : ''}`}
          className="quiet relative"
        >
          <Bell className="text-base" />
          {unread > 0 && (
            <span
              key={unread}
              className="bg-accent text-on-accent animate-arrive absolute -top-0.5 left-5 min-w-4.5 rounded-full px-1 text-center text-xs/4.5"
            >
              {unread > 99 ? '99+' : unread}
            </span>
          )}
        </NavLink>
        <Link to="/home/profile" title="Your profile" className="mx-2 flex rounded-full">
          <Avatar person={viewer} /> <span className="sr-only">Your profile</span>
        </Link>
        <Form method="post" action="/logout" reloadDocument className="flex">
          <button className="quiet">
            <LogOut className="text-base" /> <span className="max-lg:sr-only">Sign out</span>
          </button>
        </Form>
      </div>
    </header>
  )
}
