// Dates, numbers and lists, as the reader's language writes them.
import { currentLanguage } from '#language'
import { factsOf } from './languages.ts'
import { remember } from './remember.ts'
import { isolate } from './t.ts'

/** Making a format takes far longer than using one. */
function formatOf<Options, Format>(
  Kind: new (locale: string, options?: Options) => Format,
  options?: Options,
): Format {
  return remember(
    `${Kind.name} ${JSON.stringify(options)}`,
    () => new Kind(factsOf(currentLanguage()).locale, options),
  )
}

export function formatNumber(number: number, options?: Intl.NumberFormatOptions): string {
  return formatOf(Intl.NumberFormat, options).format(number)
}

export function formatTime(time: number | Date, options: Intl.DateTimeFormatOptions): string {
  return formatOf(Intl.DateTimeFormat, options).format(time)
}

/** Formats a day such as 2026-03-31, which is the same in every zone. */
export function formatDay(day: string, options: Intl.DateTimeFormatOptions): string {
  return formatTime(Date.parse(day), { ...options, timeZone: 'UTC' })
}

export function formatAgo(count: number, unit: Intl.RelativeTimeFormatUnit): string {
  return remember(`ago ${count} ${unit}`, () =>
    formatOf(Intl.RelativeTimeFormat, { style: 'short' }).format(-count, unit),
  )
}

/** "Ada, Bo and Cy", in pieces. */
export function listParts(items: string[]): { type: 'element' | 'literal'; value: string }[] {
  return formatOf(Intl.ListFormat).formatToParts(items)
}

export function formatList(items: readonly string[], type?: Intl.ListFormatType): string {
  return formatOf(Intl.ListFormat, { type }).format(items.length > 1 ? items.map(isolate) : items)
}
