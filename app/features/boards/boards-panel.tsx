import { Mail } from 'lucide-react'
import type { ReactNode } from 'react'
import { nameOf } from '#app/lib/person/person.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { useLive } from '#app/live/browser/use-live.ts'
import { t } from '#app/platform/language/t.ts'
import { LightLink } from '#app/ui/light-link.tsx'
import { Sheet } from '#app/ui/dialogs/sheet.tsx'
import { type BoardCard, glyphOf, NEWS_MS, titleOf } from './board.ts'
import { DueTime } from './due-time.tsx'
import { inOrder, patchBoards } from './live.ts'

type Props = { loaded: BoardCard[]; timeZone: string; eventCursor: string }

const SHOWN = 4

/** The home page's boards. On a phone a button stands for them, and names the most pressing. */
export function BoardsPanel({ loaded, timeZone, eventCursor }: Props): ReactNode {
  const viewerId = useViewer().id
  const cards = inOrder(useLive(loaded, eventCursor, patchBoards)[0])
  const open = cards.filter(({ deliveredAt }) => !deliveredAt)
  const waiting = open.filter(({ isInvited, isSigned }) => isInvited && !isSigned)
  const groups = Object.entries({
    [t('Waiting for your note')]: waiting,
    [t('Just delivered')]: cards.filter(
      ({ deliveredAt }) => deliveredAt && Date.now() - Date.parse(deliveredAt) < NEWS_MS,
    ),
    [t('Coming up')]: open.filter((card) => !waiting.includes(card)),
  }).filter(([, group]) => group.length > 0)

  const panel = (
    <section
      aria-label={t('Boards')}
      className={`panel flex flex-col gap-3 p-4 ${groups.length > 0 ? '' : 'max-md:hidden'}`}
    >
      {groups.map(([title, group]) => (
        <div key={title}>
          <h2 className="eyebrow">{title}</h2>
          <ul className="-mx-2 mt-1.5">
            {group.slice(0, SHOWN).map((card) => (
              <li key={card.id}>
                <LightLink
                  to={`/boards/${card.id}`}
                  className="hover:bg-sunken flex items-center gap-2.5 rounded-2xl px-2 py-1.5 -outline-offset-2"
                >
                  <span aria-hidden className="text-2xl">
                    {glyphOf(card)}
                  </span>
                  <span className="min-w-0">
                    <bdi className="block w-fit max-w-full truncate text-sm font-semibold">
                      {card.recipientId === viewerId ? t('For you') : nameOf(card.recipient)}
                    </bdi>
                    <span className="text-muted flex gap-1 text-xs whitespace-nowrap">
                      <DueTime at={card.deliveredAt ?? card.deliverAt} timeZone={timeZone} /> ·{' '}
                      <bdi className="truncate">{titleOf(card)}</bdi>
                    </span>
                  </span>
                </LightLink>
              </li>
            ))}
          </ul>
        </div>
      ))}
      {groups.length === 0 && (
        <>
          <h2 className="eyebrow">{t('Coming up')}</h2>
          <p className="text-muted text-sm">
            {t('Birthdays, anniversaries and boards to sign appear here.')}
          </p>
        </>
      )}
      <LightLink to="/boards" className="link text-sm">
        {groups.length > 0 ? t('All boards') : t('Start a board')}
      </LightLink>
    </section>
  )
  const [first] = groups
  if (!first) return panel
  const [title, group] = first
  const label = (
    <>
      <Mail className="text-accent" /> {title}{' '}
      <span className={group === waiting ? 'count' : 'text-muted'}>{group.length}</span>
    </>
  )
  return <Sheet label={label}>{panel}</Sheet>
}
