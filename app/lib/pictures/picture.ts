export const MAX_PICTURE_BYTES = 10 * 2 ** 20
export const PICTURE_TYPES = 'image/jpeg,image/png,image/webp,image/gif,image/avif'
export const MAX_ALT = 300

/** All that a page needs to keep a picture's place before it has loaded. */
export type Picture = {
  id: string
  width: number
  height: number
  alt: string
  isAnimated: boolean
}

/** Past this ratio of its sides, a picture is too long to be read when it is shown whole. */
const LONG = 2.5

export function longShapeOf({
  width,
  height,
}: Pick<Picture, 'width' | 'height'>): 'tall' | 'wide' | undefined {
  if (height > LONG * width) return 'tall'
  return width > LONG * height ? 'wide' : undefined
}

/** For the `handle` of a route whose form takes a picture. */
export const PICTURE_UPLOAD = { field: 'picture', maxBytes: MAX_PICTURE_BYTES, keepsText: true }

export type PictureFields = { pictureId: string; pictureAlt: string }

/** The picture's fields as an edit form starts with them. */
export function shownPicture(picture: Picture | null): PictureFields {
  return { pictureId: picture?.id ?? '', pictureAlt: picture?.alt ?? '' }
}
