// Dates as exports and spreadsheets write them. One that could be read in two ways is never guessed.
import { fold } from '#app/platform/text.ts'
import { valueOf } from './cells.server.ts'
import type { Column } from './column.server.ts'
import type { Table } from './staff.ts'

/** How one file writes its dates. Excel for the Mac used to count days from 1904. */
export type DateStyle = { isDayFirst?: boolean; countsFrom1904?: boolean }

type Parts = { year?: number; month: number; day: number }

const DAY_MS = 86_400_000
const YEAR_FIRST = /^(\d{4})(?:[-/.年] ?(\d\d?)[-/.月] ?(\d\d?)(?!\d)|(\d\d)(\d\d)$)/
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)(?:[-/.] ?(\d{4}|\d\d)(?!\d)|\.?$)/
const LANGUAGES = 'en de fr es it pt nl sv da nb pl'.split(' ')

/** From the file's own dates, or else from a heading such as "Birthday (DD/MM)". */
export function isDayFirstIn(rows: Table, columns: Column[]): boolean | undefined {
  const found = new Set<boolean>()
  for (const { index } of columns) {
    for (const row of rows) {
      const [, first = 0, mark, second = 0] = YEAR_LAST.exec(row[index]?.trim() ?? '') ?? []
      if (mark !== '.' && Number(first) > 12 !== Number(second) > 12) found.add(Number(first) > 12)
    }
  }
  const hint = /(dd|tt|jj)\W?mm|mm\W?dd/i.exec(columns.map(({ heading }) => heading).join())
  if (found.size === 0 && hint) return Boolean(hint[1])
  return found.size === 1 ? found.has(true) : undefined
}

/** Outlook writes 0/0/00 for no date. */
export function dateTextOf(cell?: string): string {
  const text = valueOf(cell?.slice(0, 60))
  return /^[0/.-]+$/.test(text) ? '' : text
}

/** It does not check that the calendar has that day. */
export function partsOf(
  text: string,
  { isDayFirst, countsFrom1904 }: DateStyle,
): Parts | undefined {
  if (/^\d{5}(\.\d+)?$/.test(text)) {
    const date = new Date(
      (countsFrom1904 ? Date.UTC(1904, 0) : Date.UTC(1899, 11, 30)) + Number(text) * DAY_MS,
    )
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() }
  }
  const [year, month, day] = YEAR_FIRST.exec(text)?.slice(1).filter(Boolean).map(Number) ?? []
  if (year && month && day) return { year, month, day }
  // As in a vCard, and as in Japanese.
  const yearless = /^--(\d\d)-?(\d\d)$/.exec(text) ?? /^(\d\d?)月 ?(\d\d?)日/.exec(text)
  if (yearless) return { month: Number(yearless[1]), day: Number(yearless[2]) }

  const [, first, mark, second, last] = YEAR_LAST.exec(text) ?? []
  if (!first) return spelledOut(text)
  const [a, b] = [Number(first), Number(second)]
  const dayLeads = a > 12 || a === b || (b <= 12 && (mark === '.' || isDayFirst))
  if (dayLeads === undefined) return undefined
  return { year: yearOf(last), month: dayLeads ? b : a, day: dayLeads ? a : b }
}

/** Such as "March 3rd, 2020", "3. März" and "03-Mar-20". */
function spelledOut(text: string): Parts | undefined {
  const words = fold(text).match(/\p{L}+/gu) ?? []
  const month = words.map((word) => monthsByName().get(word)).findLast(Boolean)
  const [day, year] = text.match(/\d+/g) ?? []
  return month && day && day.length <= 2
    ? { year: yearOf(year), month, day: Number(day) }
    : undefined
}

function yearOf(digits?: string): number | undefined {
  if (digits?.length !== 2) return digits ? Number(digits) : undefined
  const year = 2000 + Number(digits)
  return year > new Date().getFullYear() + 1 ? year - 100 : year
}

let months: Map<string, number> | undefined

function monthsByName(): Map<string, number> {
  return (months ??= new Map(
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((width) => {
        const format = new Intl.DateTimeFormat(language, { month: width, timeZone: 'UTC' })
        return Array.from({ length: 12 }, (_, n): [string, number] => [
          fold(format.format(Date.UTC(2000, n))).replace('.', ''),
          n + 1,
        ])
      }),
    ),
  ))
}
