import { useLocation } from '@remix-run/react'
import { ShieldAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { t } from '#app/platform/language/t.ts'
import { Time } from '#app/ui/time.tsx'
import { type Alert, describeAlert } from './alert.ts'

export function AlertList({ alerts }: { alerts: Alert[] }): ReactNode {
  return (
    <ul className="space-y-1.5 text-sm wrap-anywhere">
      {alerts.map((alert) => (
        <li key={alert.id}>
          {describeAlert(alert)}{' '}
          <span className="text-muted">
            · <Time at={alert.at} />
          </span>
        </li>
      ))}
    </ul>
  )
}

/** Shows alerts on every page, until this session dismisses them. */
export function AlertBanner({ alerts }: { alerts: Alert[] }): ReactNode {
  const { pathname, search } = useLocation()
  if (alerts.length === 0) return null
  return (
    <section
      aria-label={t('About your account')}
      className="alert-banner bg-tint flex gap-3 rounded-2xl p-4 print:hidden"
    >
      <ShieldAlert className="text-accent mt-0.5" />
      <div className="flex min-w-0 flex-1 flex-wrap items-center justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-[1_1_20rem]">
          <AlertList alerts={alerts} />
          <p className="mt-1.5 text-sm font-semibold">
            {t('If you did not expect this, someone may have read your private kudos.')}
          </p>
        </div>
        <form
          method="post"
          action={`/notifications/dismiss?${new URLSearchParams({ redirectTo: pathname + search })}`}
        >
          <button className="button">{t('Dismiss')}</button>
        </form>
      </div>
    </section>
  )
}
