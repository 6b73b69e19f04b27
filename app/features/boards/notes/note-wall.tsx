import { Link } from '@remix-run/react'
import { Pencil, Trash2 } from 'lucide-react'
import { memo, type ReactNode, useEffect, useRef } from 'react'
import { glyphOf, greetingOf } from '#app/features/boards/board.ts'
import { canRemoveNote } from '#app/features/boards/permissions.ts'
import type { LiveBoard } from '#app/features/boards/use-board.ts'
import { MessageText } from '#app/lib/messages/message-text.tsx'
import { nameOf } from '#app/lib/person/person.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { PictureLink } from '#app/lib/pictures/picture-link.tsx'
import { PictureView } from '#app/lib/pictures/picture-view.tsx'
import { t } from '#app/platform/language/t.ts'
import { Avatar } from '#app/ui/avatar.tsx'
import { Empty } from '#app/ui/empty.tsx'
import type { Note } from './note.ts'

export function NoteWall({ card, notes, next, newest }: LiveBoard): ReactNode {
  const viewer = useViewer()
  return (
    <section aria-label={t('Notes')} className="min-w-0">
      <p role="status" className="sr-only">
        {newest && (
          <span key={newest.id}>{t('New note from {name}', { name: nameOf(newest.author) })}</span>
        )}
      </p>
      {notes.length === 0 && (
        <Empty
          glyph={glyphOf(card)}
          title={card.deliveredAt ? greetingOf(card) : t('No notes yet')}
        >
          {!card.deliveredAt && t('The first one could be yours.')}
        </Empty>
      )}
      <ol className="notes">
        {notes.map((note) => (
          <NoteView
            key={note.id}
            note={note}
            path={`/boards/${card.id}/notes/${note.id}`}
            isNew={note.id === newest?.id}
            isMine={note.author.id === viewer.id}
            canRemove={canRemoveNote(viewer, card, note.author.id)}
          />
        ))}
      </ol>
      {next && (
        <p className="mt-6 text-center">
          <a href={`/boards/${card.id}?after=${next}`} rel="next" className="button">
            {t('More notes')}
          </a>
        </p>
      )}
    </section>
  )
}

type Props = { note: Note; path: string; isNew: boolean; isMine: boolean; canRemove: boolean }

const NoteView = memo(function NoteView({
  note,
  path,
  isNew,
  isMine,
  canRemove,
}: Props): ReactNode {
  const { author, backgroundColor, picture } = note
  const here = useRef<HTMLLIElement>(null)
  // Scrolls to one's own new note. On a long board, signing would otherwise seem to do nothing.
  useEffect(() => {
    if (isNew && isMine && document.hasFocus()) here.current?.scrollIntoView({ block: 'nearest' })
  }, [isNew, isMine])
  return (
    <li
      ref={here}
      data-background={backgroundColor}
      data-text
      className={isNew ? 'note animate-arrive' : 'note'}
    >
      {picture && (
        <PictureLink picture={picture}>
          <PictureView picture={picture} isEager className="max-h-52 w-full rounded-xl" />
        </PictureLink>
      )}
      <MessageText message={note.message} spans={note.spans} />
      <footer>
        <Avatar person={author} size="xs" />
        <span className="me-auto min-w-0">
          <bdi>{nameOf(author)}</bdi>
        </span>
        {isMine && (
          <Link
            to={`${path}/edit`}
            preventScrollReset
            aria-label={t('Edit note')}
            title={t('Edit note')}
          >
            <Pencil />
          </Link>
        )}
        {canRemove && (
          <Link
            to={`${path}/delete`}
            preventScrollReset
            aria-label={t('Delete note')}
            title={t('Delete note')}
          >
            <Trash2 />
          </Link>
        )}
      </footer>
    </li>
  )
})
