import { Link, useSearchParams } from '@remix-run/react'
import { ArrowUp } from 'lucide-react'
import { memo, type ReactNode, type Ref, useRef, useState } from 'react'
import { NewestComment } from '#app/features/kudos/comments/newest-comment.tsx'
import { KudoCard } from '#app/features/kudos/kudo-card.tsx'
import type { Card } from '#app/features/kudos/kudo.ts'
import { nameOf } from '#app/lib/person/person.ts'
import { useViewer } from '#app/lib/person/use-viewer.ts'
import { useLiveAcrossBack } from '#app/live/browser/use-live-across-back.ts'
import { t } from '#app/platform/language/t.ts'
import { focusAdded } from '#app/ui/focus/focus-added.ts'
import { CardActions } from './card-actions.tsx'
import { KeptHeight } from './kept-height.tsx'
import { type LiveFeed, reduceFeed, withNextPage } from './live-feed.ts'
import { type FeedPage, type FeedQuery, toCursor } from './query.ts'
import { ShowMore } from './show-more.tsx'
import { useNextPage } from './use-next-page.ts'
import { useOpenOnClick } from './use-open-on-click.ts'
import { useScrollToSent } from './use-scroll-to-sent.ts'
import { useStandIns } from './use-stand-ins.ts'

type Props = { loaded: FeedPage; query: FeedQuery; eventCursor: string; empty: ReactNode }

export function Feed({ loaded, query, eventCursor, empty }: Props): ReactNode {
  const viewerId = useViewer().id
  const top = useRef<HTMLElement>(null)
  const [feed, amend] = useLiveAcrossBack<LiveFeed>(loaded, eventCursor, (feed, event) => {
    const isScrolled = (top.current?.getBoundingClientRect().top ?? 0) < 0
    return reduceFeed(feed, event, { query, viewerId, isScrolled })
  })
  const { held = [], newest, ownId, from, until } = feed
  const own = useScrollToSent(ownId)
  const openOnClick = useOpenOnClick()
  const shown = feed.cards.filter(({ id }) => !held.includes(id))

  const [params] = useSearchParams()
  const at = (cursor?: string): string => {
    const kept = [...params].filter(([name]) => name !== 'cursor')
    return `?${new URLSearchParams(cursor ? [...kept, ['cursor', cursor]] : kept)}`
  }

  const list = useRef<HTMLOListElement>(null)
  const more = useNextPage(query, until, (next) =>
    focusAdded(list.current, () =>
      amend(
        (feed) => (feed.until === until ? withNextPage(feed, next, query) : feed),
        next.eventCursor,
      ),
    ),
  )
  const standIns = useStandIns({ loaded, feed, query, more, list })

  const showHeld = (): void => {
    amend((feed) => ({ ...feed, held: [] }))
    top.current?.focus({ preventScroll: true })
    scrollTo({ top: 0 })
  }

  return (
    <section
      ref={top}
      id="feed"
      tabIndex={-1}
      aria-label={t('Kudos [plural of kudo]')}
      className="outline-none"
    >
      <p role="status" className="sr-only">
        {newest && (
          <span key={newest.id}>{t('New kudos from {name}', { name: nameOf(newest.sender) })}</span>
        )}
      </p>
      {held.length > 0 && (
        <div className="short:top-3! sticky top-3 z-20 md:top-20 flex h-0 justify-center">
          <button onClick={showHeld} className="button button-primary animate-arrive shadow-lg">
            <ArrowUp /> {t('{count, plural, one {# new} other {# new}}', { count: held.length })}
          </button>
        </div>
      )}
      {from && (
        <Link to={at()} className="button mb-4">
          <ArrowUp /> {t('Back to the start')}
        </Link>
      )}
      {shown.length === 0 && !until && empty}
      <KeptHeight loadedUntil={loaded.until} until={until} hasFailed={more.status === 'failed'}>
        <ol ref={list} onClick={openOnClick} className="space-y-4">
          {[...shown, ...standIns].map((card) => (
            <Item
              key={card.id}
              card={card}
              isNew={card.id === newest?.id}
              itemRef={card.id === ownId ? own : undefined}
            />
          ))}
        </ol>
        {until && <ShowMore href={at(toCursor(until))} {...more} />}
      </KeptHeight>
    </section>
  )
}

type ItemProps = { card: Card; isNew: boolean; itemRef?: Ref<HTMLLIElement> }

const Item = memo(function Item({ card, isNew, itemRef }: ItemProps): ReactNode {
  const [isReplying, setReplying] = useState(false)
  return (
    <li ref={itemRef} className={isNew ? 'animate-arrive scroll-mt-24' : undefined}>
      <KudoCard card={card}>
        <CardActions card={card} onComment={() => setReplying(true)} />
        <NewestComment card={card} isReplying={isReplying} setReplying={setReplying} />
      </KudoCard>
    </li>
  )
})
