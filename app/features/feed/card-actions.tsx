import { Link } from '@remix-run/react'
import { MessageCircle, Pencil, Trash2 } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { canDelete, canEdit } from '#app/features/kudos/permissions.ts'
import { useViewer } from '#app/features/people/use-viewer.ts'
import { Reactions } from '#app/features/reactions/reactions.tsx'
import { t } from '#app/platform/language/t.ts'

/** In a feed, only one's own kudos offer to be changed. An admin deletes from the kudo's page. */
export function CardActions({
  card,
  onComment,
}: {
  card: Card
  onComment?: () => void
}): ReactNode {
  const isInFeed = Boolean(onComment)
  const viewer = useViewer()
  const path = `/kudos/${card.id}`
  const { comments } = card.activity
  const isOwn = canEdit(viewer, card)
  return (
    <footer className="relative flex items-start gap-1 px-1 pt-2.5">
      <Reactions card={card} />
      {isOwn && (
        <Link to={`${path}/edit`} aria-label={t('Edit')} title={t('Edit')} className="quiet">
          <Pencil />
        </Link>
      )}
      {(isInFeed ? isOwn : canDelete(viewer, card)) && (
        <Link to={`${path}/delete`} aria-label={t('Delete')} title={t('Delete')} className="quiet">
          <Trash2 />
        </Link>
      )}
      {isInFeed && (
        <Link
          to={path}
          onClick={comments ? undefined : (event) => (event.preventDefault(), onComment?.())}
          aria-label={
            comments
              ? t('{count, plural, one {# comment} other {# comments}}', { count: comments })
              : t('Comment [verb]')
          }
          className="quiet"
        >
          <MessageCircle />{' '}
          {comments || <span className="max-sm:hidden">{t('Comment [verb]')}</span>}
        </Link>
      )}
    </footer>
  )
}
