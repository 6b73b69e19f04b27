import { Unzip, UnzipInflate, unzipSync } from 'fflate'
import { headerIn } from './columns.server.ts'
import { MAX_UNPACKED_BYTES, type Table, Unreadable } from './staff.ts'
import { sheetsOf } from './workbook.server.ts'

/** The one sheet that has a staff list. */
export function readXlsx(bytes: Buffer): Table {
  try {
    requireModestSize(bytes)
    const sheets = sheetsOf(bytes)
      .filter(({ table }) => headerIn(table))
      .toArray()
    if (sheets.length < 2) return sheets[0]?.table ?? []
    const names = sheets.map(({ name }) => `“${name}”`).join(' and ')
    throw new Unreadable(
      `The sheets ${names} each have an email column. Keep one, or save it as CSV.`,
    )
  } catch (error) {
    if (error instanceof Unreadable) throw error
    throw new Unreadable(
      'This is not an .xlsx workbook, or it is damaged. Save it again as .xlsx or CSV.',
    )
  }
}

/** First by the sizes that the archive states, and then, since those may lie, by unpacking it. */
function requireModestSize(bytes: Buffer): void {
  const meter = (): ((size: number) => false) => {
    let total = 0
    return (size) => {
      if ((total += size) <= MAX_UNPACKED_BYTES) return false
      throw new Unreadable(
        `The workbook is too large. Unpacked, the limit is ${MAX_UNPACKED_BYTES / 2 ** 20} MB.`,
      )
    }
  }
  const [stated, actual] = [meter(), meter()]
  unzipSync(bytes, { filter: ({ originalSize }) => stated(originalSize) })

  const archive = new Unzip((file) => {
    file.ondata = (error, chunk) => {
      if (error) throw error
      actual(chunk.length)
    }
    file.start()
  })
  archive.register(UnzipInflate)
  for (let at = 0; at < bytes.length; at += 8192) archive.push(bytes.subarray(at, at + 8192))
}
