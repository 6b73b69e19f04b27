import { type ReactNode, useRef } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { PersonLink } from '#app/features/people/person-link.tsx'
import { ShortenedText } from '#app/lib/messages/shortened-text.tsx'
import { t } from '#app/platform/language/t.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { LightLink } from '#app/ui/light-link.tsx'
import { ReplyForm } from './reply-form.tsx'

type Props = { card: Card; isReplying: boolean; setReplying: (isReplying: boolean) => void }

/**
 * Shows the newest comment under a card in a feed. Without JavaScript, "Reply" leads to the kudo's
 * page.
 */
export function NewestComment({ card, isReplying, setReplying }: Props): ReactNode {
  const comment = card.activity.newestComment
  const here = useRef<HTMLDivElement>(null)
  if (!comment && !isReplying) return null
  const close = (): void => {
    here.current?.parentElement
      ?.querySelector<HTMLElement>('footer > a:last-child')
      ?.focus({ preventScroll: true })
    setReplying(false)
  }
  return (
    <div ref={here} className="newest-comment">
      {comment && (
        <>
          <Avatar person={comment.author} size="xs" />
          <div data-opens={`/kudos/${card.id}`}>
            <PersonLink person={comment.author} />
            <ShortenedText
              message={comment.message}
              spans={comment.spans}
              lines={2}
              wholeAt={`/kudos/${card.id}#comment-${comment.id}`}
              className="w-fit"
            />
          </div>
          {!isReplying && (
            <LightLink
              to={`/kudos/${card.id}`}
              onClick={(event) => {
                event.preventDefault()
                setReplying(true)
              }}
              className="quiet"
            >
              {t('Reply')}
            </LightLink>
          )}
        </>
      )}
      {isReplying && <ReplyForm kudoId={card.id} onClose={close} />}
    </div>
  )
}
