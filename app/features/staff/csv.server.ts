import { CsvError, type Options, parse } from 'csv-parse/sync'
import { HEADER_WITHIN, headerIn } from './columns.server.ts'
import { decode } from './decode.server.ts'
import { MAX_ROWS, type Table, Unreadable } from './staff.ts'

const LENIENT: Options = {
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
}

/** The delimiter is the one under which the header row shows the most known columns. */
export function readCsv(bytes: Buffer): Table {
  const text = decode(bytes)
  const score = (delimiter: string): number => {
    const start = parse(text.slice(0, 100_000), {
      ...LENIENT,
      delimiter,
      to: HEADER_WITHIN,
      skip_records_with_error: true,
    })
    return headerIn(start)?.known ?? 0
  }
  const [delimiter] =
    [',', ';', '\t', '|']
      .map((each) => [each, score(each)] as const)
      .sort((a, b) => b[1] - a[1])[0] ?? []
  try {
    // Empty rows count too, so leave room for a file with one after each person.
    const table = parse(text, { ...LENIENT, delimiter, to: 4 * MAX_ROWS })
    if (table.length === 4 * MAX_ROWS)
      throw new Unreadable(`The file has too many rows. The limit is ${MAX_ROWS} people.`)
    return table
  } catch (error) {
    if (!(error instanceof CsvError)) throw error
    throw new Unreadable(
      `Row ${Number(error.records) + 1}: a quotation mark is not closed, or stands in the wrong place.`,
    )
  }
}
