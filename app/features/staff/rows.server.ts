import { isDeepStrictEqual } from 'node:util'
import { count, oneLine, shorten } from '#app/platform/text.ts'
import type { Doubt, Layout } from './layout.ts'
import { readRow } from './row.server.ts'
import {
  type Findings,
  type LeftOut,
  MAX_ROWS,
  type StaffRow,
  type Table,
  Unreadable,
} from './staff.ts'

export type NumberedRow = { cells: string[]; number: number }

const MAX_EXAMPLES = 10
const UNREADABLE = 'is no date, or could be read in two ways (2020-03-31 cannot),'
const DOUBTS: Record<Doubt['about'], (rows: string) => string> = {
  name: (rows) => `The name looks doubtful in ${rows}`,
  department: (rows) => `The department is a formula’s error in ${rows}, and stays as it is`,
  status: (rows) => `The status is not one that Kudos knows in ${rows}, which it takes for active`,
  startDate: (rows) => `The start date ${UNREADABLE} in ${rows}, and stays as it is`,
  birthday: (rows) => `The birthday ${UNREADABLE} in ${rows}, and stays as it is`,
}

export function rowsUnder(table: Table, headerIndex: number): NumberedRow[] {
  const header = table[headerIndex]
  const rows = table
    .map((cells, index) => ({ cells, number: index + 1 }))
    .slice(headerIndex + 1)
    // Reports repeat their header on each page.
    .filter(({ cells }) => cells.some(oneLine) && !isDeepStrictEqual(cells, header))
  if (rows.length > MAX_ROWS)
    throw new Unreadable(`The file has too many rows. The limit is ${MAX_ROWS} people.`)
  return rows
}

/** Someone with two contracts has a row for each, and the first one's dates count. */
function withoutDates({ startDate, birthday, ...details }: StaffRow): StaffRow {
  return details
}

export function readRows(rows: NumberedRow[], layout: Layout): Findings & { faults: string[] } {
  const faults: string[] = []
  const leftOut: LeftOut[] = []
  const doubts: (Doubt & { number: number })[] = []
  const seen = new Map<string, { person: StaffRow; number: number }>()
  for (const { cells, number } of rows) {
    const outcome = readRow(cells, layout)
    if ('fault' in outcome) faults.push(`Row ${number}: ${outcome.fault}`)
    if ('leftOut' in outcome) leftOut.push({ row: number, ...outcome.leftOut })
    if (!('person' in outcome)) continue
    const { person } = outcome
    const earlier = seen.get(person.email)
    if (!earlier) seen.set(person.email, { person, number })
    else if (!isDeepStrictEqual(withoutDates(earlier.person), withoutDates(person)))
      faults.push(
        `Row ${number}: ${person.email} is in row ${earlier.number} too, with other details.`,
      )
    for (const doubt of outcome.doubts) doubts.push({ ...doubt, number })
  }

  const warnings = [...Map.groupBy(doubts, ({ about }) => about)].map(([about, all]) => {
    const examples = all
      .slice(0, MAX_EXAMPLES)
      .map(({ number, text }) => `row ${number}${text && ` (“${shorten(text, 60)}”)`}`)
    return `${DOUBTS[about](count(all.length, 'row'))}: ${examples.join(', ')}${all.length > MAX_EXAMPLES ? ' and more' : ''}.`
  })
  return {
    rows: [...seen.values()].map(({ person }) => person),
    // Someone who left and came back has a row for each time.
    leftOut: leftOut.filter(({ leaver = '' }) => !seen.has(leaver)),
    warnings,
    faults,
  }
}
