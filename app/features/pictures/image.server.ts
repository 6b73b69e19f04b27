import type { Metadata } from 'sharp'
import { Refusal } from '#app/platform/http/refusal.ts'
import { oneAtATime } from '#app/platform/jobs/one-at-a-time.ts'

const MAX_SIDE = 16_000
const MAX_MEGAPIXELS = 70
const MAX_DECODED_BYTES = 210 * 2 ** 20
const SIZE = 256
const FORMATS = 'JPEG, PNG, WebP, GIF or AVIF'

const refuse = (message: string): Refusal => new Refusal('avatar', message)

/** A small upright square with no metadata. */
export const toAvatar = oneAtATime(async (file: Blob): Promise<Buffer> => {
  if (file.size === 0) throw refuse('That file is empty. Choose a picture.')
  const bytes = Buffer.from(await file.arrayBuffer())
  requireKnownFormat(bytes.toString('latin1', 0, 64))

  // Loaded on first use, since it takes more memory than a thousand readers.
  const { default: sharp } = await import('sharp')
  sharp.cache(false)
  sharp.concurrency(1)
  const damaged = (): never => {
    throw refuse('That picture is damaged or cut short, and cannot be read.')
  }
  const image = sharp(bytes, { limitInputPixels: false, failOn: 'error', autoOrient: true })
  requireModestSize(await image.metadata().catch(damaged))
  return image.resize(SIZE, SIZE).webp().timeout({ seconds: 20 }).toBuffer().catch(damaged)
})

function requireModestSize(header: Metadata): void {
  const { width, height } = header
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1e6) {
    throw refuse(
      `That picture’s dimensions, ${width} × ${height} pixels, are too large. ` +
        `The limit is ${MAX_MEGAPIXELS} megapixels, and ${MAX_SIDE} pixels a side.`,
    )
  }
  if (decodedBytes(header) > MAX_DECODED_BYTES) {
    throw refuse(
      `At ${width} × ${height} pixels, a picture of that kind is too large to unpack. ` +
        'Make it smaller, or save it as a JPEG that is not progressive.',
    )
  }
}

/** The memory that decoding takes. The factors are measured, and include the decoder's copies. */
function decodedBytes({ format, width, height, channels, depth, isProgressive }: Metadata): number {
  const row = width * channels * (depth === 'uchar' ? 1 : 2)
  // Only these two are read a strip at a time. A JPEG is also shrunk as it is read.
  if (format === 'jpeg') return isProgressive ? 2.1 * row * height : 0
  if (format === 'png') return row * (isProgressive ? 1.5 * height : Math.min(height, 2000))
  return format === 'heif' ? 6 * row * height : 8 * width * height
}

/** By the first bytes, so that no other decoder ever sees a stranger's file. */
function requireKnownFormat(head: string): void {
  if (/^(\xff\xd8\xff|\x89PNG|GIF8|RIFF.{4}WEBP|.{4}ftyp.*avi[fs])/s.test(head)) return
  const others = {
    HEIC: /^.{4}ftyp(hei|hev|mif1|msf1)/s,
    SVG: /<svg|<\?xml/,
    PDF: /^%PDF/,
    TIFF: /^(II\*|MM.\*)/s,
    BMP: /^BM/,
  }
  const [name] = Object.entries(others).find(([, magic]) => magic.test(head)) ?? []
  throw refuse(
    name
      ? `${name} files cannot be used. Save it as ${FORMATS}.`
      : `That is not a ${FORMATS} image.`,
  )
}
