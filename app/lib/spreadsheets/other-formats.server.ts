// Files that Kudos does not read. Each is named by its content, since many are called .xls or .csv.
import { type Message, msg, t } from '#app/platform/language/t.ts'
import { getPart, pathsIn } from './archive.server.ts'
import { Unreadable } from './table.ts'

const SAVE_AS = msg(
  'Kudos cannot read this format: {format}. Open the file in a spreadsheet program, and save it as .xlsx or CSV.',
)
const EXPORT = msg(
  'Kudos cannot read this format: {format}. Go back to where the list came from, and save it as .xlsx or CSV.',
)
const UNPACK = msg(
  'This is an archive ({format}). Unpack it, and save the list in it as .xlsx or CSV.',
)
const OLD_EXCEL = msg('This is an old .xls file (Excel 97–2003). Save it as .xlsx or CSV.')
const LOCKED = msg(
  'This workbook is encrypted. Remove its password or protection, and save it as .xlsx or CSV.',
)

type Format = [sign: RegExp, advice: Message, format?: string]

/* eslint-disable lingui/no-unlocalized-strings, no-control-regex -- formats' names and signatures */
const BY_FIRST_BYTES: Format[] = [
  [/^%PDF-/, EXPORT, 'PDF'],
  [/^\x89PNG/, EXPORT, 'PNG'],
  [/^\xff\xd8\xff/, EXPORT, 'JPEG'],
  [/^GIF8[79]a/, EXPORT, 'GIF'],
  [/^RIFF.{4}WEBP/s, EXPORT, 'WebP'],
  [/^.{4}ftyp(hei|mif1)/s, EXPORT, 'HEIC'],
  [/^.{4}Standard (Jet|ACE) DB/s, EXPORT, 'Microsoft Access'],
  [/^SQLite format 3/, EXPORT, 'SQLite'],
  [/^PAR1.{0,64}\0/s, EXPORT, 'Parquet'],
  [/^\x1f\x8b/, UNPACK, 'gzip'],
  [/^7z\xbc\xaf/, UNPACK, '7z'],
  [/^Rar!/, UNPACK, 'RAR'],
  [/^.{257}ustar\0/s, UNPACK, 'tar'],
]

const BY_FIRST_TEXT: Format[] = [
  [/^<.*urn:schemas-microsoft-com:office:spreadsheet/s, SAVE_AS, 'XML Spreadsheet 2003'],
  [/^<.*<office:document\s/s, SAVE_AS, 'Flat OpenDocument (.fods)'],
  [/^(<[!?].*)?<(!doctype html|html|head|body|meta|style|table|div|tr)[\s>]/is, SAVE_AS, 'HTML'],
  [/^<.*<\/t[dh]>/is, SAVE_AS, 'HTML'],
  [/^MIME-Version:/i, SAVE_AS, 'MHTML'],
  [/^(<\?xml|<[\w:]+(\s[^<>]*)?>\s*<)/, EXPORT, 'XML'],
  [/^ID;P.*\n[BCFOP];/, SAVE_AS, 'SYLK'],
  [/^TABLE\n0,1\n/, SAVE_AS, 'DIF'],
  [/^\{\\rtf/, EXPORT, 'RTF'],
  [/^(\[\s*)?\{\s*"|^\[\s*\[/, EXPORT, 'JSON'],
  [/^BEGIN:VCARD/i, EXPORT, 'vCard'],
  [/^(version: 1\s+)?dn::? /, EXPORT, 'LDIF'],
]

/** Formats in Office's older OLE container, by their streams. An encrypted .xlsx is one too. */
const BY_STREAM: Format[] = [
  [/EncryptedPackage/, LOCKED],
  [/Workbook/, OLD_EXCEL],
  [/WordDocument/, EXPORT, 'Word (.doc)'],
  [/PowerPoint Document/, EXPORT, 'PowerPoint (.ppt)'],
  [/__substg1/, EXPORT, 'Outlook (.msg)'],
  [/^/, OLD_EXCEL],
]

const BY_PATH: Format[] = [
  [/^encrypted-package$/, LOCKED],
  [/^xl\/workbook\.bin$/, SAVE_AS, 'Excel Binary (.xlsb)'],
  [/\.iwa$|(^|\/)index\.zip$|^buildversionhistory\.plist$/, SAVE_AS, 'Apple Numbers'],
  [/^word\//, EXPORT, 'Word (.docx)'],
  [/^ppt\//, EXPORT, 'PowerPoint (.pptx)'],
]

const BY_MEDIA_TYPE: Format[] = [
  [/opendocument\.text/, EXPORT, 'OpenDocument Text (.odt)'],
  [/opendocument\.presentation/, EXPORT, 'OpenDocument Presentation (.odp)'],
]
/* eslint-enable lingui/no-unlocalized-strings, no-control-regex */

function refuseAny(formats: Format[], text: string): void {
  const [, advice, format = ''] = formats.find(([sign]) => sign.test(text)) ?? []
  if (advice) throw new Unreadable(t(advice, { format }))
}

/** Checks a file that is not a zip. Whatever passes is read as CSV. */
export function refuseOtherFormats(bytes: Buffer): void {
  const magic = bytes.toString('hex', 0, 4)
  if (magic === 'd0cf11e0') refuseAny(BY_STREAM, bytes.toString('utf16le'))
  // The oldest Excel files have no OLE container, and begin with a workbook's first record.
  if (/^09(0004|0[24]06|08(08|10))00$/.test(magic)) throw new Unreadable(t(OLD_EXCEL))
  const start = bytes.toString('latin1', 0, 2048)
  refuseAny(BY_FIRST_BYTES, start)
  // Without its byte-order mark and zeros, UTF-16 reads as any other encoding.
  const text = start.replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)|[\0\r]/g, '').trimStart()
  refuseAny(BY_FIRST_TEXT, text)
}

/** Which of the two kinds of workbook a zip is. Any other is refused. */
export function workbookFormatOf(zip: Uint8Array): 'xlsx' | 'ods' {
  const paths = pathsIn(zip)
  for (const path of paths) refuseAny(BY_PATH, path)
  if (paths.includes('content.xml')) {
    const textOf = (path: string): string =>
      new TextDecoder().decode(Buffer.concat([...(getPart(zip, path) ?? [])]))
    refuseAny(BY_MEDIA_TYPE, textOf('mimetype'))
    if (textOf('META-INF/manifest.xml').includes('encryption-data')) throw new Unreadable(t(LOCKED))
    return 'ods'
  }
  if (paths.some((path) => /^(_rels|xl)\//.test(path))) return 'xlsx'
  throw new Unreadable(t(UNPACK, { format: 'ZIP' }))
}
