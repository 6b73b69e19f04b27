import { isBirthday, isStartDate } from '#app/features/celebrations/calendar.server.ts'
import { dateTextOf, partsOf } from './dates.server.ts'
import type { Doubt, Layout } from './layout.ts'
import type { StaffRow } from './staff.ts'

/** What systems write for a date that they do not know. */
const STAND_IN = /^(\d{1,3}|1[0-8]\d\d|1900|1970)-01-01$/

/** A date that is empty, or cannot be read, is left out. A birthday's year is dropped here. */
export function datesIn(
  cells: string[],
  layout: Layout,
  doubts: Doubt[],
): Pick<StaffRow, 'startDate' | 'birthday'> {
  const dates: Pick<StaffRow, 'startDate' | 'birthday'> = {}
  for (const about of ['startDate', 'birthday'] as const) {
    const [column] = layout[about]
    const text = column && dateTextOf(cells[column.index])
    if (!text) continue
    const { year, month, day } = partsOf(text, layout.dates) ?? {}
    const monthDay = [month, day].map((number) => String(number).padStart(2, '0')).join('-')
    const date = `${year}-${monthDay}`
    const isGood = about === 'birthday' ? isBirthday(monthDay) : isStartDate(date)
    if (isGood && !STAND_IN.test(date)) dates[about] = about === 'birthday' ? monthDay : date
    else doubts.push({ about, text: about === 'birthday' ? '' : text })
  }
  return dates
}
