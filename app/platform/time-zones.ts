import { TZDate } from '@date-fns/tz'

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone: name }))
  } catch {
    return false
  }
}

/** A day is written as in 2026-03-31. */
export function addDays(day: string, count: number): string {
  return new Date(Date.parse(day) + count * 86_400_000).toISOString().slice(0, 10)
}

/** When that day starts in a zone, or that hour of it. */
export function instantOf(day: string, timeZone: string, hour = 0): number {
  const date = new Date(day)
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()]
  return new TZDate(year, month, date.getUTCDate(), hour, timeZone).getTime()
}
