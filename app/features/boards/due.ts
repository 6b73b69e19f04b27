const DAY = { weekday: 'short', day: 'numeric', month: 'short' } as const
const FULL = { dateStyle: 'full', timeStyle: 'short' } as const

/** Making a format costs far more than using one. */
const formats = new Map<string, Intl.DateTimeFormat>()

/** A board's day by the company's clocks, or in full, its time too. */
export function describeDue(at: string, timeZone: string, isFull = false): string {
  const key = `${timeZone} ${isFull}`
  const format =
    formats.get(key) ?? new Intl.DateTimeFormat('en-GB', { ...(isFull ? FULL : DAY), timeZone })
  formats.set(key, format)
  return format.format(Date.parse(at))
}
