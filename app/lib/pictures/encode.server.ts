import type { Metadata } from 'sharp'
import { t } from '#app/platform/language/t.ts'
import { withReadableGround } from './ground.server.ts'
import { decodedBytes, Unusable, withImage } from './image.server.ts'

/** `still` is an animation's first frame, for those who ask for reduced motion. */
export type Encoded = { image: Buffer; still: Buffer | null; width: number; height: number }

const AVATAR_SIDE = 256
const SIDE = { still: 1600, animated: 640 }
/** A picture whose sides differ by more than this, such as a long screenshot, may exceed `SIDE`. */
const LONG = { ratio: 2, megapixels: 6, decodedBytes: 100 * 2 ** 20 }
const ANIMATION = { frames: 300, megapixels: 50, bytes: 8 * 2 ** 20 }

export function toAvatar(userId: string, file: Blob): Promise<Buffer> {
  return withImage(userId, 'avatar', file, (open) =>
    open().resize(AVATAR_SIDE, AVATAR_SIDE).webp().toBuffer(),
  )
}

/** A logo is a PNG, since it is also shown in mail. */
export function toLogo(userId: string, file: Blob): Promise<Buffer> {
  return withImage(userId, 'logo', file, (open) =>
    open().resize(512, 128, { fit: 'inside', withoutEnlargement: true }).png().toBuffer(),
  )
}

/** Encodes the picture of a kudo or a note. */
export function toPicture(userId: string, file: Blob): Promise<Encoded> {
  return withImage(userId, 'picture', file, async (open, header) => {
    const { format, pages = 1, width, height } = header
    const animated = pages > 1 && format !== 'heif'
    const side = animated ? SIDE.animated : longestSideFor(header)
    const size = { width: side, height: side, fit: 'inside', withoutEnlargement: true } as const
    const { data: first, info } = await open()
      .resize(size)
      .webp()
      .toBuffer({ resolveWithObject: true })
    const shape = { width: info.width, height: info.height }
    if (!animated) {
      const image = header.hasAlpha ? await withReadableGround(first) : first
      return { image, still: null, ...shape }
    }

    const tooLong = new Unusable(
      t(
        'That animation is too long or too large. It can have {frames} frames, and {megapixels} megapixels in all of them together.',
        { frames: ANIMATION.frames, megapixels: ANIMATION.megapixels },
      ),
    )
    if (pages > ANIMATION.frames || pages * width * height > ANIMATION.megapixels * 1e6)
      throw tooLong
    const image = await open({ animated }).resize(size).webp({ effort: 1, quality: 70 }).toBuffer()
    if (image.length > ANIMATION.bytes) throw tooLong
    return { image, still: first, ...shape }
  })
}

/** A long picture is limited by its area, since a limit on its length would leave a thin strip. */
function longestSideFor(header: Metadata): number {
  const { width, height } = header
  const ratio = Math.max(width / height, height / width)
  if (ratio <= LONG.ratio) return SIDE.still
  // Encoding takes memory too, so one that is costly to decode gets no more pixels than a square.
  const pixels = decodedBytes(header) > LONG.decodedBytes ? SIDE.still ** 2 : LONG.megapixels * 1e6
  return Math.floor(Math.min(SIDE.still * ratio, Math.sqrt(pixels * ratio)))
}
