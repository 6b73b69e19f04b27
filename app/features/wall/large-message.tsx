import type { ReactNode } from 'react'
import { PictureView } from '#app/lib/pictures/picture-view.tsx'
import type { Picture } from '#app/lib/pictures/picture.ts'
import { readingTimeOf } from './turns.ts'
import { useFittedText } from './use-fitted-text.ts'

type Props = { message: string; picture: Picture | null }

/** Shows a message as large as will fit the spotlight, and a very long one page by page. */
export function LargeMessage({ message, picture }: Props): ReactNode {
  const { text, page, pages } = useFittedText(message, readingTimeOf(message))
  return (
    <div className="large-message animate-arrive">
      <div>
        <p ref={text} dir="auto" className="font-display">
          {message}
        </p>
        {pages > 1 && (
          <span aria-hidden className="page-dots">
            {Array.from({ length: pages }, (_, each) => (
              <span key={each} className={each === page ? undefined : 'opacity-25'} />
            ))}
          </span>
        )}
      </div>
      {picture && <PictureView picture={picture} />}
    </div>
  )
}
