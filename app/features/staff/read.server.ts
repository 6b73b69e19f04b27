import { isDeepStrictEqual, stripVTControlCharacters } from 'node:util'
import { accountSchema } from '#app/features/people/fields.server.ts'
import { unguard } from '#app/platform/csv.server.ts'
import { oneLine, shorten } from '#app/platform/text.ts'
import { type Columns, columnsOf, headerIn } from './columns.server.ts'
import { readCsv } from './csv.server.ts'
import {
  MAX_FILE_BYTES,
  MAX_ROWS,
  type StaffList,
  type StaffRow,
  type Table,
  Unreadable,
} from './staff.ts'
import { readXlsx } from './xlsx.server.ts'

/** Takes a CSV or .xlsx file for what its bytes say it is, whatever its name. */
export async function readStaffFile(file: Uint8Array): Promise<StaffList> {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length)
  try {
    if (bytes.length === 0) throw new Unreadable('The file is empty.')
    if (bytes.length > MAX_FILE_BYTES)
      throw new Unreadable('The file is too large. The limit is 10 MB.')
    const magic = bytes.toString('hex', 0, 4)
    if (magic === 'd0cf11e0')
      throw new Unreadable('This is an old .xls file, or has a password. Save it as a plain .xlsx.')
    return readRows(magic === '504b0304' ? readXlsx(bytes) : readCsv(bytes))
  } catch (error) {
    if (error instanceof Unreadable) return { faults: [error.message] }
    throw error
  }
}

function readRows(table: Table): StaffList {
  const start = headerIn(table)?.index ?? -1
  const header = table[start]
  if (!header)
    throw new Unreadable('No header row was found. It needs a column named “Email”, and the names.')
  const columns = columnsOf(header)
  const filled = table
    .map((cells, index) => ({ cells, number: index + 1 }))
    // Reports repeat their header on each page.
    .filter(
      ({ cells, number }) =>
        number > start + 1 && cells.some(oneLine) && !isDeepStrictEqual(cells, header),
    )
  if (filled.length === 0) throw new Unreadable('The file has a header, and nobody under it.')
  if (filled.length > MAX_ROWS)
    throw new Unreadable(`The file has too many rows. The limit is ${MAX_ROWS} people.`)

  const faults: string[] = []
  const seen = new Map<string, { row: StaffRow; number: number }>()
  for (const { cells, number } of filled) {
    const row = readRow(cells, columns, header.length)
    const earlier = typeof row === 'string' ? undefined : seen.get(row.email)
    if (typeof row === 'string') faults.push(`Row ${number}: ${row}`)
    else if (!earlier) seen.set(row.email, { row, number })
    else if (!isDeepStrictEqual(earlier.row, row))
      faults.push(
        `Row ${number}: ${row.email} is in row ${earlier.number} too, with other details.`,
      )
  }
  return faults.length > 0 ? { faults } : { rows: [...seen.values()].map(({ row }) => row) }
}

/** The person, or what is wrong. */
function readRow(cells: string[], columns: Columns, width: number): StaffRow | string {
  if (cells.slice(width).some(oneLine))
    return 'It has more cells than the header. A cell that holds the delimiter needs quotation marks.'
  const cell = (index: number): string =>
    unguard(
      oneLine(
        stripVTControlCharacters(cells[index] ?? '').replace(/[\u200b\ufeff]/g, ''),
      ).normalize('NFC'),
    )
  const typed = {
    email: cell(columns.email).replace(/^mailto:/i, ''),
    ...('fullName' in columns
      ? splitName(cell(columns.fullName))
      : { firstName: cell(columns.firstName), lastName: cell(columns.lastName) }),
    ...(columns.department !== undefined && { department: cell(columns.department) }),
  }
  const runsOn = (text = ''): boolean => /^[^\r\n]*[\r\n][^@]*@/.test(text.trim())
  if (Object.values(columns).some((index) => runsOn(cells[index ?? -1]))) {
    return 'A quotation mark makes one cell run on over the next rows.'
  }
  const damaged = Object.values(typed).find((text) => /\ufffd|Ã[\u0080-\u00bf]/.test(text))
  if (damaged)
    return `“${shorten(damaged, 60)}” was garbled by a wrong encoding. Export the list again.`

  const { data, error } = accountSchema.safeParse(typed)
  if (data) return data
  const explain = ({ path, message }: { path: PropertyKey[]; message: string }): string =>
    path[0] === 'email' && typed.email
      ? `“${shorten(typed.email, 60)}” is not an email address.`
      : message
  return error.issues.map(explain).join(' ')
}

/** "Berg, Anna" has the last name first. Otherwise the first word is the first name. */
function splitName(name: string): { firstName: string; lastName: string } {
  const [, last, first] = /^([^,]+), ?(?!(?:Jr|Sr|I+|IV|Ph\.?D|MD)\.?$)(.+)$/.exec(name) ?? []
  if (last && first) return { firstName: first, lastName: last }
  const [firstName = '', ...rest] = name.split(' ')
  return { firstName, lastName: rest.join(' ') }
}
