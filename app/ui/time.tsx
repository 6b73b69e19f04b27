import { type ReactNode, useSyncExternalStore } from 'react'
import { formatAgo, formatTime } from '#app/platform/language/formats.ts'
import { t } from '#app/platform/language/t.ts'

const MINUTE = 60_000
const DAY = 1440 * MINUTE
const FULL = { day: 'numeric', month: 'short', year: 'numeric' } as const
const EXACT = { dateStyle: 'long', timeStyle: 'short' } as const

function subscribe(tick: () => void): () => void {
  const timer = setInterval(tick, MINUTE / 2)
  return () => clearInterval(timer)
}

function describe(time: number, timeZone?: string): string {
  const age = Date.now() - time
  if (age >= 7 * DAY || age < -DAY) return formatTime(time, { ...FULL, timeZone })
  if (age >= DAY) return formatAgo(Math.floor(age / DAY), 'day')
  if (age >= 60 * MINUTE) return formatAgo(Math.floor(age / (60 * MINUTE)), 'hour')
  return age >= MINUTE ? formatAgo(Math.floor(age / MINUTE), 'minute') : t('just now')
}

/** How long ago, or the date in the reader's time zone. */
export function Time({ at }: { at: string }): ReactNode {
  const time = Date.parse(at)
  const label = useSyncExternalStore(
    subscribe,
    () => describe(time),
    () => undefined,
  )
  return (
    // The key replaces the server's text, which React would not correct while it hydrates.
    <time
      key={Number(!label)}
      dateTime={at}
      className="whitespace-nowrap"
      title={label && formatTime(time, EXACT)}
      suppressHydrationWarning
    >
      {label ?? describe(time, 'UTC')}
    </time>
  )
}
