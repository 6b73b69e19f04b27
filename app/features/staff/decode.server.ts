import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { shorten } from '#app/platform/text.ts'
import { ENCODINGS } from './encodings.ts'
import { Unreadable } from './staff.ts'

const SAVE_AGAIN = 'Save it again as “CSV UTF-8”, or as .xlsx.'

export async function encodingOf(
  bytes: Buffer,
  chosen?: string,
): Promise<{ encoding: string; doubt?: string }> {
  if (chosen) return { encoding: encodingNamed(chosen) }
  const raw = bytes.toString('latin1')
  // Without a byte-order mark, UTF-16 shows by the zero beside each plain letter.
  if (/^(\xff\xfe|([^\0]\0){4})/.test(raw)) return { encoding: 'utf-16le' }
  if (/^(\xfe\xff|(\0[^\0]){4})/.test(raw)) return { encoding: 'utf-16be' }
  if (raw.includes('\0'))
    throw new Unreadable(`This is not a CSV or .xlsx file: it holds a zero byte. ${SAVE_AGAIN}`)
  if (raw.startsWith('\xef\xbb\xbf') || isUtf8(bytes)) return { encoding: 'utf-8' }

  // The detector's tables take a tenth of a second to load.
  const guess = (await import('./guess-encoding.server.ts')).guessEncoding(bytes)
  requireOneEncoding(raw)
  return guess
}

/** Lines of another encoding are hardly ever valid UTF-8 with an accent beside a plain letter. */
function requireOneEncoding(raw: string): void {
  const isInUtf8 = (line: string): boolean =>
    /[a-z][\xc3-\xc5][\x80-\xbf]|[\xc3-\xc5][\x80-\xbf][a-z]{2}|([\xd0\xd1][\x80-\xbf]){4}/.test(
      line,
    ) && isUtf8(Buffer.from(line, 'latin1'))
  const line = raw.split(/\r\n|\r|\n/).findIndex(isInUtf8) + 1
  if (line)
    throw new Unreadable(`The file mixes UTF-8 (line ${line}) with another encoding. ${SAVE_AGAIN}`)
}

export function decode(bytes: Buffer, encoding: string): string {
  if (!encoding.startsWith('utf-')) return iconv.decode(bytes, encoding)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new Unreadable(
      `The file was read as ${encoding.toUpperCase()}, but is in another encoding, damaged or cut short. ${SAVE_AGAIN}`,
    )
  }
}

/** Takes the names that browsers know, such as `latin2`, and the numbers of code pages. */
function encodingNamed(label: string): string {
  let name = label.toLowerCase()
  try {
    name = new TextDecoder(label).encoding
  } catch {
    if (!/^(cp|ibm|mac|windows-?)?\d+$|^mac/.test(name)) name = ''
  }
  if (iconv.encodingExists(name)) return name
  throw new Unreadable(
    `There is no encoding “${shorten(label, 40)}”. Some that there are: ${Object.keys(ENCODINGS).join(', ')}.`,
  )
}
