import { Form, Link, NavLink, useLocation } from '@remix-run/react'
import { Bell, ChartColumn, LogOut, Mail, MessageSquareHeart, Settings2, Tv } from 'lucide-react'
import type { ReactNode } from 'react'
import { BrandMark } from '#app/features/company/brand-mark.tsx'
import type { Brand } from '#app/features/company/company.ts'
import { GiveButton } from '#app/features/kudos/composer/give-button.tsx'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { msg, t } from '#app/platform/language/t.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { SkipLink } from '#app/ui/focus/skip-link.tsx'

/** The wall is in the company's language, so its link loads a new page. */
const PLACES = [
  { to: '/home', label: msg('Feed'), Icon: MessageSquareHeart },
  { to: '/boards', label: msg('Boards'), Icon: Mail },
  { to: '/insights', label: msg('Insights'), Icon: ChartColumn },
  { to: '/wall', label: msg('Wall'), Icon: Tv },
  { to: '/admin', label: msg('Admin [the area]'), Icon: Settings2 },
]

export function Header({ brand, unread }: { brand: Brand; unread: number }): ReactNode {
  const viewer = useViewer()
  const isHome = useLocation().pathname === '/home'
  return (
    <header className="border-line bg-page relative top-0 z-30 border-b short:relative! md:sticky print:hidden">
      <SkipLink to={isHome ? 'feed' : 'content'}>{t('Skip to content')}</SkipLink>
      <div className="mx-auto flex h-12 max-w-7xl items-center gap-1 px-3 sm:px-6 md:h-15 short:h-11!">
        <Link to="/home" className="me-auto flex min-w-0 text-xl md:me-5 lg:text-2xl">
          <BrandMark {...brand} />
        </Link>
        <nav aria-label={t('Main')} className="tab-bar">
          {PLACES.filter(({ to }) => viewer.isAdmin || to !== '/admin').map(
            ({ to, label, Icon }) => (
              <NavLink
                key={to}
                to={to}
                end={to === '/home'}
                reloadDocument={to === '/wall'}
                className="quiet xl:px-3.5"
              >
                <Icon /> {t(label)}
              </NavLink>
            ),
          )}
          <GiveButton />
        </nav>
        <NavLink
          to="/notifications"
          aria-label={
            unread
              ? t('Notifications, {count, number} unread', { count: unread })
              : t('Notifications')
          }
          className="quiet relative text-base"
        >
          <Bell />
          {unread > 0 && (
            <span key={unread} className="count animate-arrive absolute -top-0.5 start-1/2">
              {unread > 99 ? '99+' : unread}
            </span>
          )}
        </NavLink>
        <Link
          to="/home/profile"
          title={t('Your profile')}
          className="mx-1 flex shrink-0 rounded-full"
        >
          <Avatar person={viewer} /> <span className="sr-only">{t('Your profile')}</span>
        </Link>
        <Form method="post" action="/logout" reloadDocument className="flex">
          <button className="quiet">
            <LogOut className="text-base" /> <span className="max-xl:sr-only">{t('Sign out')}</span>
          </button>
        </Form>
      </div>
    </header>
  )
}
