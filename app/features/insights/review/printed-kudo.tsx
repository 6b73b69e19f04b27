import type { ReactNode } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import { MessageText } from '#app/lib/messages/message-text.tsx'
import { nameOf } from '#app/lib/person/person.ts'
import { PictureView } from '#app/lib/pictures/picture-view.tsx'
import { t } from '#app/platform/language/t.ts'
import { useValuesIn } from './thanked-for.tsx'

/** A kudo for paper: it has no background colour, and is never cut by the end of a page. */
export function PrintedKudo({ card, date }: { card: Card; date: string }): ReactNode {
  const others = card.recipients.length - 1
  const notes = [
    date,
    others > 0 &&
      t('shared with {count, plural, one {# other} other {# others}}', { count: others }),
    card.isPrivate && t('private'),
    ...useValuesIn([card]).map(({ name }) => name),
  ]
  return (
    <article className="border-line break-inside-avoid space-y-1.5 border-t py-4">
      <MessageText
        message={card.message}
        spans={card.spans}
        className="font-display text-lg/snug"
      />
      {card.picture && (
        <PictureView picture={card.picture} isEager className="my-2 max-h-40 w-auto rounded-xl" />
      )}
      <p className="text-muted text-sm wrap-anywhere">
        <bdi className="text-ink font-semibold">{nameOf(card.sender)}</bdi>
        {` · ${notes.filter(Boolean).join(' · ')}`}
      </p>
    </article>
  )
}
