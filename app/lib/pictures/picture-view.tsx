import type { ReactNode } from 'react'
import { t } from '#app/platform/language/t.ts'
import { longShapeOf, type Picture } from './picture.ts'

/** `source` is the address of a picture that is not stored yet. */
export type Shown = Picture & { source?: string }

export function PictureView({
  picture,
  isEager,
  className = '',
}: {
  picture: Shown
  /** Loads it at once, for a page that is printed and never scrolled. */
  isEager?: boolean
  className?: string
}): ReactNode {
  const { id, width, height, alt, isAnimated, source = `/pictures/${id}` } = picture
  return (
    <picture className="contents">
      {isAnimated && (
        <source
          media="(prefers-reduced-motion: reduce), print"
          srcSet={`${source}?still`}
          className="hidden"
        />
      )}
      <img
        src={source}
        alt={alt || t('A picture with no description')}
        width={width || undefined}
        height={height || undefined}
        loading={isEager ? undefined : 'lazy'}
        data-shape={longShapeOf(picture)}
        className={`picture ${className}`}
      />
    </picture>
  )
}
