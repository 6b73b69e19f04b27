import type { ReactNode } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { canDelete, canEdit } from '#app/features/kudos/permissions.ts'
import { Reactions } from '#app/features/kudos/reactions/reactions.tsx'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { t } from '#app/platform/language/t.ts'
import { LightLink } from '#app/ui/light-link.tsx'

/** In a feed, only one's own kudos offer to be changed. An admin deletes from the kudo's page. */
export function CardActions({
  card,
  onComment,
  isPicking,
}: {
  card: Card
  onComment?: () => void
  isPicking?: boolean
}): ReactNode {
  const isInFeed = Boolean(onComment)
  const viewer = useViewer()
  const path = `/kudos/${card.id}`
  const { comments } = card.activity
  const isOwn = canEdit(viewer, card)
  return (
    <footer>
      <Reactions card={card} isPicking={isPicking} />
      {isOwn && (
        <LightLink
          to={`${path}/edit`}
          aria-label={t('Edit')}
          title={t('Edit')}
          className="quiet icon-edit"
        />
      )}
      {(isInFeed ? isOwn : canDelete(viewer, card)) && (
        <LightLink
          to={`${path}/delete`}
          aria-label={t('Delete')}
          title={t('Delete')}
          className="quiet icon-delete"
        />
      )}
      {isInFeed && (
        <LightLink
          to={path}
          onClick={(event) => {
            if (comments) return
            event.preventDefault()
            onComment?.()
          }}
          aria-label={
            comments
              ? t('{count, plural, one {# comment} other {# comments}}', { count: comments })
              : t('Comment [verb]')
          }
          className="quiet icon-comment"
        >
          {comments || <span className="max-sm:hidden">{t('Comment [verb]')}</span>}
        </LightLink>
      )}
    </footer>
  )
}
