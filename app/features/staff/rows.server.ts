import { isDeepStrictEqual } from 'node:util'
import { type Message, msg, t } from '#app/platform/language/t.ts'
import { oneLine, shorten } from '#app/platform/text.ts'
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
const DOUBTS: Record<Doubt['about'], Message> = {
  name: msg('The name looks doubtful in {count, plural, one {# row} other {# rows}}: {examples}.'),
  department: msg(
    'The department is a formula’s error in {count, plural, one {# row} other {# rows}}, and stays as it is: {examples}.',
  ),
  status: msg(
    'The status is not one that Kudos knows in {count, plural, one {# row} other {# rows}}, which it takes for active: {examples}.',
  ),
  startDate: msg(
    'The start date is no date, or could be read in two ways (2020-03-31 cannot), in {count, plural, one {# row} other {# rows}}, and stays as it is: {examples}.',
  ),
  birthday: msg(
    'The birthday is no date, or could be read in two ways (2020-03-31 cannot), in {count, plural, one {# row} other {# rows}}, and stays as it is: {examples}.',
  ),
}

export function rowsUnder(table: Table, headerIndex: number): NumberedRow[] {
  const header = table[headerIndex]
  const rows = table
    .map((cells, index) => ({ cells, number: index + 1 }))
    .slice(headerIndex + 1)
    // Reports repeat their header on each page.
    .filter(({ cells }) => cells.some(oneLine) && !isDeepStrictEqual(cells, header))
  if (rows.length > MAX_ROWS)
    throw new Unreadable(
      t('The file has too many rows. The limit is {max, number} people.', { max: MAX_ROWS }),
    )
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
    if ('fault' in outcome)
      faults.push(t('Row {row}: {fault}', { row: number, fault: outcome.fault }))
    if ('leftOut' in outcome) leftOut.push({ row: number, ...outcome.leftOut })
    if (!('person' in outcome)) continue
    const { person } = outcome
    const earlier = seen.get(person.email)
    if (!earlier) seen.set(person.email, { person, number })
    else if (!isDeepStrictEqual(withoutDates(earlier.person), withoutDates(person)))
      faults.push(
        t('Row {row}: {email} is in row {other} too, with other details.', {
          row: number,
          email: person.email,
          other: earlier.number,
        }),
      )
    for (const doubt of outcome.doubts) doubts.push({ ...doubt, number })
  }

  const warnings = [...Map.groupBy(doubts, ({ about }) => about)].map(([about, all]) => {
    const examples = all
      .slice(0, MAX_EXAMPLES)
      .map(
        ({ number, text }) =>
          t('row {row}', { row: number }) + (text && ` (“${shorten(text, 60)}”)`),
      )
      .join(', ')
    return t(DOUBTS[about], {
      count: all.length,
      examples: all.length > MAX_EXAMPLES ? t('{examples} and more', { examples }) : examples,
    })
  })
  return {
    rows: [...seen.values()].map(({ person }) => person),
    // Someone who left and came back has a row for each time.
    leftOut: leftOut.filter(({ leaver = '' }) => !seen.has(leaver)),
    warnings,
    faults,
  }
}
