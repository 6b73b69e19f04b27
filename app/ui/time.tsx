import { type ReactNode, useSyncExternalStore } from 'react'

const MINUTE = 60_000
const DAY = 1440 * MINUTE
const FULL = { day: 'numeric', month: 'short', year: 'numeric' } as const
const ON_SERVER = new Intl.DateTimeFormat('en-GB', { ...FULL, timeZone: 'UTC' })
const IN_BROWSER = new Intl.DateTimeFormat('en-GB', FULL)

function subscribe(tick: () => void): () => void {
  const timer = setInterval(tick, MINUTE / 2)
  return () => clearInterval(timer)
}

function describe(time: number, format: Intl.DateTimeFormat): string {
  const age = Date.now() - time
  if (age >= 7 * DAY || age < -DAY) return format.format(time)
  if (age >= DAY) return age < 2 * DAY ? '1 day ago' : `${Math.floor(age / DAY)} days ago`
  if (age >= 60 * MINUTE) return `${Math.floor(age / (60 * MINUTE))} h ago`
  return age >= MINUTE ? `${Math.floor(age / MINUTE)} min ago` : 'just now'
}

/** How long ago, or the date in the reader's time zone. */
export function Time({ at }: { at: string }): ReactNode {
  const time = Date.parse(at)
  const label = useSyncExternalStore(
    subscribe,
    () => describe(time, IN_BROWSER),
    () => undefined,
  )
  return (
    // The key replaces the server's text, which React would not correct while it hydrates.
    <time
      key={Number(!label)}
      dateTime={at}
      className="whitespace-nowrap"
      title={label && new Date(time).toLocaleString()}
      suppressHydrationWarning
    >
      {label ?? describe(time, ON_SERVER)}
    </time>
  )
}
