import { ImagePlus, X } from 'lucide-react'
import { type ReactNode, type RefObject, useEffect, useRef, useState } from 'react'
import type { Shown } from '#app/features/pictures/picture-view.tsx'
import { MAX_PICTURE_BYTES, type Picture, PICTURE_TYPES } from '#app/features/pictures/picture.ts'
import { t } from '#app/platform/language/t.ts'
import { Field } from '#app/ui/field.tsx'
import { Errors, useForm } from '#app/ui/form.tsx'
import { useIsHydrated } from '#app/ui/hooks.ts'

export type PictureState = {
  input: RefObject<HTMLInputElement>
  shown: Shown | null
  /** The picture that the kudo had is to go. */
  isRemoved: boolean
  problem?: string
  choose(file?: File): void
  remove(): void
}

/** The composer's picture. One that is pasted or dropped anywhere in the dialog goes into the file input. */
export function usePicture(original: Picture | null): PictureState {
  const input = useRef<HTMLInputElement>(null)
  const [source, setSource] = useState<string>()
  const [isRemoved, setRemoved] = useState(false)
  const [problem, setProblem] = useState<string>()

  const choose = (file?: File): void => {
    const isTooLarge = file && file.size > MAX_PICTURE_BYTES
    const files = new DataTransfer()
    if (file && !isTooLarge) files.items.add(file)
    if (input.current) input.current.files = files.files
    setProblem(isTooLarge ? t('That picture is too large. The limit is 10 MB.') : undefined)
    setSource(files.files[0] && URL.createObjectURL(files.files[0]))
  }
  useEffect(() => () => void (source && URL.revokeObjectURL(source)), [source])
  useEffect(() => {
    const take = (event: Event, data: DataTransfer | null): void => {
      // Office puts a picture of what was copied beside its text, and the text is what is meant.
      const isText =
        event.type === 'paste' &&
        data?.types.includes('text/plain') &&
        data.types.includes('text/html')
      if (!data?.types.includes('Files') || isText) return
      event.preventDefault()
      if (data.files[0]) choose(data.files[0])
    }
    const listening = new AbortController()
    addEventListener('paste', (event) => take(event, event.clipboardData), listening)
    addEventListener('dragover', (event) => take(event, event.dataTransfer), listening)
    addEventListener('drop', (event) => take(event, event.dataTransfer), listening)
    if (input.current?.files?.[0]) choose(input.current.files[0])
    return () => listening.abort()
  }, [])

  const chosen = source && { id: '', width: 0, height: 0, alt: '', isAnimated: false, source }
  const remove = (): void => (choose(), setRemoved(true))
  return {
    input,
    shown: chosen || (isRemoved ? null : original),
    isRemoved,
    problem,
    choose,
    remove,
  }
}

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

/** What goes with a picture. Without JavaScript there is no telling whether one has been chosen. */
export function PictureDetails({
  shown,
  isRemoved,
  problem,
  remove,
  original,
}: PictureState & { original: Picture | null }): ReactNode {
  const isHydrated = useIsHydrated()
  const { typed } = useForm()
  const description = (
    <Field
      name="pictureAlt"
      label={t('Describe the picture')}
      placeholder={t('For those who cannot see it')}
      defaultValue={original?.alt}
      className="min-w-0 flex-1"
    />
  )
  return (
    <>
      <p role="alert" className="text-danger text-sm font-medium empty:hidden">
        {problem}
      </p>
      <Errors of={['picture', 'removePicture']} />
      {isRemoved && <input type="hidden" name="removePicture" value="on" />}
      {isHydrated && shown && (
        <div className="flex items-end gap-2">
          <img
            src={shown.source ?? `/pictures/${shown.id}?still`}
            alt=""
            className="bg-sunken size-16 rounded-xl object-cover"
          />
          {description}
          <button
            type="button"
            aria-label={t('Remove the picture')}
            onClick={remove}
            className="quiet mb-0.5"
          >
            <X />
          </button>
        </div>
      )}
      {!isHydrated && (
        <noscript className="block space-y-2 text-sm">
          {typed.lostFiles && <p className="font-semibold">{t('Choose the picture again.')}</p>}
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
