import { useLocation } from '@remix-run/react'
import type { ReactNode } from 'react'
import { t } from '#app/platform/language/t.ts'
import { Dialog } from '#app/ui/dialogs/dialog.tsx'
import { useIsHydrated } from '#app/ui/hooks.ts'
import { PICTURE_HASH } from './picture-link.tsx'
import { PictureView } from './picture-view.tsx'
import type { Picture } from './picture.ts'

/** A card stretches a smaller picture to this many pixels, and it should not shrink as it opens. */
const CARD_WIDTH = 672

/** The picture that a `PictureLink` has opened, over whichever page that is on. */
export function LargePicture(): ReactNode {
  const { pathname, search, hash, state } = useLocation()
  const picture: Picture | undefined = state?.picture
  // The history outlasts a reload, and the server knows nothing of it.
  if (!useIsHydrated() || hash !== PICTURE_HASH || !picture) return null
  const isSmall = Math.max(picture.width, picture.height) < CARD_WIDTH
  return (
    <Dialog title={t('Picture')} closeTo={pathname + search} size="content" closesOnBackdrop>
      <div
        role="group"
        aria-label={t('Picture')}
        tabIndex={0}
        data-autofocus
        className="large-picture"
      >
        <PictureView
          picture={picture}
          isEager
          className={isSmall ? 'w-2xl max-w-full' : undefined}
        />
      </div>
      <a href={`/pictures/${picture.id}`} className="link mt-3 inline-block text-sm">
        {t('Open at full size')}
      </a>
    </Dialog>
  )
}
