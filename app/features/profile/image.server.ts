import { Refusal } from '#app/platform/refusal.ts'

export const MAX_AVATAR_BYTES = 10 * 2 ** 20
const MAX_SIDE = 16_000
const MAX_MEGAPIXELS = 70
const SIZE = 256
const FORMATS = 'JPEG, PNG, WebP, GIF or AVIF'

const refuse = (message: string, status?: number): Refusal => new Refusal('avatar', message, status)

/** A small upright square with no metadata. */
export async function toAvatar(file: Blob): Promise<Buffer> {
  if (file.size === 0) throw refuse('That file is empty. Choose a picture.')
  if (file.size > MAX_AVATAR_BYTES) throw refuse('That is too large. The limit is 10 MB.', 413)
  const bytes = Buffer.from(await file.arrayBuffer())
  requireKnownFormat(bytes.toString('latin1', 0, 64))

  // Loaded on first use, since it takes more memory than a thousand readers.
  const { default: sharp } = await import('sharp')
  const damaged = (): never => {
    throw refuse('That picture is damaged or cut short, and cannot be read.')
  }
  const image = sharp(bytes, { limitInputPixels: false, failOn: 'error', autoOrient: true })
  const { width, height } = await image.metadata().catch(damaged)
  if (Math.max(width, height) > MAX_SIDE || width * height > MAX_MEGAPIXELS * 1e6) {
    throw refuse(
      `That picture’s dimensions, ${width} × ${height} pixels, are too large. ` +
        `The limit is ${MAX_MEGAPIXELS} megapixels, and ${MAX_SIDE} pixels a side.`,
    )
  }
  return image.resize(SIZE, SIZE).webp().timeout({ seconds: 20 }).toBuffer().catch(damaged)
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
