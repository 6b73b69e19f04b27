import type { Metadata, Sharp } from 'sharp'
import { Refusal } from '#app/platform/http/refusal.ts'
import { takeTurns } from '#app/platform/http/turns.server.ts'
import { t } from '#app/platform/language/t.ts'
import { messageOf } from '#app/platform/operator-error.ts'
import { asStill, isUnplayable } from './unplayable.server.ts'

const MAX_SIDE = 16_000
const MAX_MEGAPIXELS = 70
const MAX_DECODED_BYTES = 210 * 2 ** 20

/** A picture that cannot be used. The message is for the person who chose the file. */
export class Unusable extends Error {}

const refuse = (message: string): Error => new Unusable(message)
const inTurn = takeTurns()

/** Opens a checked file, upright. What `sharp` writes has no metadata. */
export type Open = (options?: { animated?: boolean }) => Sharp

/** Checks an upload, and passes it to `encode`. Any fault becomes a refusal of `field`. */
export function withImage<T>(
  userId: string,
  field: string,
  file: Blob,
  encode: (open: Open, header: Metadata) => Promise<T>,
): Promise<T> {
  return inTurn(userId, async () => {
    const bytes = Buffer.from(await file.arrayBuffer())
    try {
      if (file.size === 0) throw refuse(t('That file is empty. Choose a picture.'))
      requireKnownFormat(bytes.toString('latin1', 0, 64))
      const open = await openerOf(asStill(bytes))
      const header = await open().metadata()
      requireModestSize(header)
      return await encode(open, header)
    } catch (error) {
      throw new Refusal(field, whyRefused(error, bytes))
    }
  })
}

function whyRefused(error: unknown, bytes: Buffer): string {
  if (error instanceof Unusable) return error.message
  if (messageOf(error).includes('timeout'))
    return t('That picture takes too long to convert. Choose a smaller one.')
  // An animated AVIF may have no still picture in it.
  return isUnplayable(bytes)
    ? t('That animation cannot be used. Save it as GIF or WebP.')
    : t('That picture is damaged or cut short, and cannot be read.')
}

async function openerOf(bytes: Buffer): Promise<Open> {
  // Loaded on first use, since it takes more memory than a thousand readers.
  const { default: sharp } = await import('sharp')
  sharp.cache(false)
  sharp.concurrency(1)
  return ({ animated = false } = {}) =>
    sharp(bytes, {
      limitInputPixels: false,
      failOn: 'error',
      autoOrient: !animated,
      animated,
    }).timeout({ seconds: 20 })
}

function requireModestSize(header: Metadata): void {
  const { width, height } = header
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1e6) {
    throw refuse(
      t(
        'That picture’s dimensions, {width} × {height} pixels, are too large. The limit is {max, number} megapixels, and {side, number} pixels a side.',
        { width, height, max: MAX_MEGAPIXELS, side: MAX_SIDE },
      ),
    )
  }
  if (decodedBytes(header) > MAX_DECODED_BYTES) {
    throw refuse(
      t(
        'At {width} × {height} pixels, a picture of that kind is too large to unpack. Make it smaller, or save it as a JPEG that is not progressive.',
        { width, height },
      ),
    )
  }
}

/** The memory that decoding takes. The factors are measured, and include the decoder's copies. */
export function decodedBytes({
  format,
  width,
  height,
  channels,
  depth,
  isProgressive,
}: Metadata): number {
  const row = width * channels * (depth === 'uchar' ? 1 : 2)
  // Only these two are read a strip at a time. A JPEG is also shrunk as it is read.
  if (format === 'jpeg') return isProgressive ? 2.1 * row * height : 0
  if (format === 'png') return row * (isProgressive ? 1.5 * height : Math.min(height, 2000))
  return format === 'heif' ? 6 * row * height : 8 * width * height
}

/** Checks the format by the first bytes, so that no other decoder ever sees a stranger's file. */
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
      ? t('{name} files cannot be used. Save it as JPEG, PNG, WebP, GIF or AVIF.', { name })
      : t('That is not a JPEG, PNG, WebP, GIF or AVIF image.'),
  )
}
