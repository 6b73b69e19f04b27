import { isUtf8 } from 'node:buffer'
import { Unreadable } from './staff.ts'

const SAVE_AGAIN = 'Save it again as “CSV UTF-8”, or as .xlsx.'

export function decode(bytes: Buffer): string {
  const encoding = encodingOf(bytes)
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes)
  } catch {
    throw new Unreadable(
      `The file starts as ${encoding.toUpperCase()}, but is damaged or cut short. ${SAVE_AGAIN}`,
    )
  }
}

function encodingOf(bytes: Buffer): string {
  const raw = bytes.toString('latin1')
  // Without a byte-order mark, UTF-16 shows by the zero beside each plain letter.
  if (/^(\xff\xfe|([^\0]\0){4})/.test(raw)) return 'utf-16le'
  if (/^(\xfe\xff|(\0[^\0]){4})/.test(raw)) return 'utf-16be'
  if (raw.includes('\0'))
    throw new Unreadable(`This is not a CSV or .xlsx file: it holds a zero byte. ${SAVE_AGAIN}`)
  if (raw.startsWith('\xef\xbb\xbf') || isUtf8(bytes)) return 'utf-8'

  // What is left is taken for Windows-1252, unless it shows signs of being something else.
  const lineOf = (sign: RegExp): number =>
    raw.split(/\r\n|\r|\n/).findIndex((line) => sign.test(line)) + 1
  const mixed = lineOf(/[\xc2-\xc5][\x80-\x91\x93-\x9f\xa1-\xbf]/)
  if (mixed)
    throw new Unreadable(
      `The file mixes UTF-8 (line ${mixed}) with another encoding. ${SAVE_AGAIN}`,
    )
  const foreign = lineOf(
    /[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]|[a-z][\x82-\x89\x8e\xa3\xb3\xb9\xbf][a-z]|(^|[,;\t"])\xa3[a-z]/,
  )
  if (foreign)
    throw new Unreadable(
      `Line ${foreign} is in an encoding other than UTF-8 or Windows-1252. ${SAVE_AGAIN}`,
    )
  return 'windows-1252'
}
