// The ZIP format. fflate reads a zip's directory only to unpack whole files, and one may be 50 MB.
import { Inflate } from 'fflate'

/** `size` is what the zip says that the file unpacks to. */
export type ZippedFile = { name: string; size: number; method: number; packed: Buffer }

const SIGNATURE = { end: 'PK\x05\x06', locator64: 0x07064b50, end64: 0x06064b50 }
const END_BYTES = 22
const METHOD = { stored: 0, deflated: 8 }
const IS_UTF8 = 0x800
/** In place of a size or an offset, this says that it is in the ZIP64 field. */
const SEE_ZIP64 = 0xffffffff
/** A step may unpack to a thousand times its size. */
const STEP_BYTES = 2 ** 11
const PIECE_BYTES = 2 ** 15

/** The files in a zip's directory. It throws if that is damaged. */
export function* filesIn(bytes: Uint8Array): Generator<ZippedFile> {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
  const { count, start } = directoryOf(zip)
  for (let n = 0, at = start; n < count; n++) {
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28)
    const extraEnd = nameEnd + zip.readUInt16LE(at + 30)
    const given = [24, 20, 42].map((field) => zip.readUInt32LE(at + field))
    const [size = 0, packedSize = 0, header = 0] = withZip64(given, zip.subarray(nameEnd, extraEnd))
    const data = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28)
    if (data + packedSize > zip.length) throw new Error('The zip is cut short.')
    yield {
      name: zip.toString(zip.readUInt16LE(at + 8) & IS_UTF8 ? 'utf8' : 'latin1', at + 46, nameEnd),
      size,
      method: zip.readUInt16LE(at + 10),
      packed: zip.subarray(data, data + packedSize),
    }
    at = extraEnd + zip.readUInt16LE(at + 32)
  }
}

/** A file's content, in pieces. Only the last may be shorter than `PIECE_BYTES`. */
export function* unpack({ method, packed }: ZippedFile): Generator<Buffer> {
  if (!Object.values(METHOD).includes(method)) throw new Error('The zip has an unknown method.')
  const parts: Uint8Array[] = []
  let bytes = 0
  const take = (part: Uint8Array): void => {
    parts.push(part)
    bytes += part.length
  }
  const inflate = method === METHOD.deflated ? new Inflate(take) : { push: take }
  for (let at = 0; at < packed.length; at += STEP_BYTES) {
    const isLast = at + STEP_BYTES >= packed.length
    inflate.push(packed.subarray(at, at + STEP_BYTES), isLast)
    if (bytes < PIECE_BYTES && !isLast) continue
    yield Buffer.concat(parts.splice(0))
    bytes = 0
  }
}

function directoryOf(zip: Buffer): { count: number; start: number } {
  const end = zip.lastIndexOf(SIGNATURE.end, -END_BYTES, 'latin1')
  if (end === -1) throw new Error('The zip has no directory.')
  if (end >= 20 && zip.readUInt32LE(end - 20) === SIGNATURE.locator64) {
    const end64 = read64(zip, end - 12)
    if (zip.readUInt32LE(end64) === SIGNATURE.end64)
      return { count: read64(zip, end64 + 32), start: read64(zip, end64 + 48) }
  }
  return { count: zip.readUInt16LE(end + 8), start: zip.readUInt32LE(end + 16) }
}

/** The extra field with the ID 1 has, in order, those numbers that refer to it. */
function withZip64(numbers: number[], extra: Buffer): number[] {
  if (!numbers.includes(SEE_ZIP64)) return numbers
  let at = 0
  while (extra.readUInt16LE(at) !== 1) at += 4 + extra.readUInt16LE(at + 2)
  return numbers.map((number, n) => {
    const earlier = numbers.slice(0, n).filter((each) => each === SEE_ZIP64).length
    return number === SEE_ZIP64 ? read64(extra, at + 4 + 8 * earlier) : number
  })
}

function read64(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at))
}
