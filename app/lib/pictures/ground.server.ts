const SAMPLE_SIDE = 64
const DARK = '#2b231d'

/**
 * Pages show a transparent picture on a pale ground, on which white writing would vanish. So a
 * picture that is mostly clear, and nearly white where it is not, gets a dark ground of its own.
 */
export async function withReadableGround(webp: Buffer): Promise<Buffer> {
  const { default: sharp } = await import('sharp')
  const pixels = await sharp(webp)
    .resize(SAMPLE_SIDE, SAMPLE_SIDE, { fit: 'fill' })
    .ensureAlpha()
    .raw()
    .toBuffer()
  let covered = 0
  let light = 0
  for (let at = 0; at < pixels.length; at += 4) {
    const [red = 0, green = 0, blue = 0, alpha = 0] = pixels.subarray(at, at + 4)
    covered += alpha / 255
    light += (alpha / 255) * (Math.min(red, green, blue) / 255)
  }
  const isWhiteOnClear = covered < SAMPLE_SIDE ** 2 / 2 && light > 0.85 * covered
  return isWhiteOnClear ? sharp(webp).flatten({ background: DARK }).webp().toBuffer() : webp
}
