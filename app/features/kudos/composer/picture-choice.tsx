import { ImagePlus, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { PICTURE_TYPES } from '#app/lib/pictures/picture.ts'
import { t } from '#app/platform/language/t.ts'
import { Field } from '#app/ui/forms/field.tsx'
import { Errors } from '#app/ui/forms/form.tsx'
import { useIsHydrated } from '#app/ui/hooks.ts'
import type { PictureState } from './use-picture.ts'

export function PictureButton({ input, choose }: PictureState): ReactNode {
  return (
    <label className="option button border-line px-3">
      <ImagePlus /> <span className="max-sm:sr-only">{t('Picture')}</span>
      <input
        ref={input}
        type="file"
        name="picture"
        accept={PICTURE_TYPES}
        onChange={({ target }) => choose(target.files?.[0])}
      />
    </label>
  )
}

/**
 * The fields that go with a picture. Without JavaScript they always show, since it is unknown
 * whether one is chosen.
 */
export function PictureDetails({
  draft,
  original,
  shown,
  problem,
  change,
}: PictureState): ReactNode {
  const isHydrated = useIsHydrated()
  // Describing the record's own picture means giving up the chosen one that was lost.
  const describe = (pictureAlt: string): void =>
    change({ pictureAlt, picture: draft.picture === 'lost' ? 'kept' : draft.picture })
  const description = (
    <Field
      name="pictureAlt"
      label={t('Describe the picture')}
      placeholder={t('For those who cannot see it')}
      value={isHydrated ? shown?.alt : draft.pictureAlt}
      onChange={({ target }: { target: { value: string } }) => describe(target.value)}
      className="min-w-0 flex-1"
    />
  )
  // A new record sends `removePicture` too, since an earlier try may have arrived with a picture.
  const isWithout = !shown && (draft.picture === 'none' || original === undefined)
  return (
    <>
      <p role="alert" className="text-danger text-sm font-medium empty:hidden">
        {problem ??
          (draft.picture === 'lost' && t('Your picture could not be kept. Choose it again.'))}
      </p>
      <Errors of={['picture', 'pictureId', 'removePicture']} />
      <input type="hidden" name="pictureId" value={shown?.id ?? ''} />
      {isWithout && <input type="hidden" name="removePicture" value="on" />}
      {isHydrated && shown && (
        <div className="flex items-end gap-2">
          <img
            src={shown.source ?? `/pictures/${shown.id}?still`}
            alt=""
            className="picture size-16 rounded-xl object-cover"
          />
          {description}
          <button
            type="button"
            aria-label={t('Remove the picture')}
            onClick={() => change({ picture: 'none', pictureAlt: '' })}
            className="quiet mb-0.5"
          >
            <X />
          </button>
        </div>
      )}
      {!isHydrated && (
        <noscript className="block space-y-2 text-sm">
          {description}
          {original && (
            <label className="flex items-center gap-2">
              <input type="checkbox" name="removePicture" /> {t('Remove the picture')}
            </label>
          )}
        </noscript>
      )}
    </>
  )
}
