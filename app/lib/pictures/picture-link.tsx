import { useNavigate } from '@remix-run/react'
import type { MouseEvent, ReactNode } from 'react'
import { isPlainClick } from '#app/ui/light-link.tsx'
import type { Picture } from './picture.ts'

/** The open picture has an entry of its own in the tab's history, so that Back closes it. */
export const PICTURE_HASH = '#picture'

type Props = { picture: Picture; children: ReactNode }

/** Opens a picture in `LargePicture`. Without JavaScript it leads to the file. */
export function PictureLink({ picture, children }: Props): ReactNode {
  const navigate = useNavigate()
  const open = (event: MouseEvent): void => {
    if (!isPlainClick(event)) return
    event.preventDefault()
    navigate(location.pathname + location.search + PICTURE_HASH, {
      state: { picture },
      preventScrollReset: true,
    })
  }
  return (
    <a href={`/pictures/${picture.id}`} onClick={open} className="picture-link">
      {children}
    </a>
  )
}
