import { t } from '#app/platform/language/t.ts'
import { MAX_UNPACKED_BYTES, Unreadable } from './table.ts'
import { filesIn, unpack } from './zip.server.ts'

/** A file of the zip, which is unpacked piece by piece as it is read. */
export type Part = Iterable<Buffer>

/** Programs disagree about the case of a part's name, its slashes, and what in it to escape. */
function keyOf(path: string): string {
  const unescaped = path.replace(/(%[\da-f]{2})+/gi, (codes) =>
    Buffer.from(codes.replaceAll('%', ''), 'hex').toString(),
  )
  return unescaped
    .replaceAll('\\', '/')
    .replace(/^\.?\//, '')
    .toLowerCase()
}

/** Lists the paths of a zip's files, in lower case, without unpacking them. */
export function pathsIn(zip: Uint8Array): string[] {
  return Array.from(filesIn(zip), ({ name }) => keyOf(name))
}

export function getPart(zip: Uint8Array, path: string): Part | undefined {
  const key = keyOf(path)
  const file = [...filesIn(zip)].findLast(({ name }) => keyOf(name) === key)
  return file && unpack(file)
}

export function requirePart(zip: Uint8Array, path: string): Part {
  const part = getPart(zip, path)
  if (!part) throw new Error(`There is no ${path}.`)
  return part
}

/**
 * Refuses a zip that unpacks to too much. It checks the sizes that the archive states, and then,
 * since those may lie, unpacks it.
 */
export function requireModestSize(zip: Uint8Array): void {
  const meter = (): ((size: number) => void) => {
    let total = 0
    return (size) => {
      total += size
      if (total <= MAX_UNPACKED_BYTES) return
      throw new Unreadable(
        t('The workbook is too large. Unpacked, the limit is {max, number} MB.', {
          max: MAX_UNPACKED_BYTES / 2 ** 20,
        }),
      )
    }
  }
  const stated = meter()
  const actual = meter()
  for (const { size } of filesIn(zip)) stated(size)
  for (const file of filesIn(zip)) for (const piece of unpack(file)) actual(piece.length)
}
