import { useLocation } from '@remix-run/react'
import { type RefObject, useEffect, useState } from 'react'
import type { Card } from '#app/features/kudos/kudo.ts'
import type { LiveFeed } from './live-feed.ts'
import { comparePlaces, type FeedPage, type FeedQuery, placeOf } from './query.ts'
import type { Loading } from './use-next-page.ts'

type Given = {
  loaded: FeedPage
  feed: LiveFeed
  query: FeedQuery
  more: Loading
  list: RefObject<Element>
}

/**
 * A feed whose data is reloaded starts again from its first cards. These are the cards that it had
 * beyond them. They stay at the end of `list` until their pages have been fetched again, so that a
 * reader keeps their card, their focus and what they were typing.
 */
export function useStandIns({ loaded, feed, query, more, list }: Given): Card[] {
  const { key } = useLocation()
  const [last, setLast] = useState({ key, loaded, feed, old: [] as Card[] })
  if (last.key !== key || last.feed !== feed) {
    const old = last.loaded === loaded ? last.old : [...last.feed.cards, ...last.old]
    setLast({ key, loaded, feed, old: last.key === key ? beyond(feed, old, query) : [] })
  }

  const { old } = last
  useEffect(() => {
    if (old.length === 0 || more.status === 'loading') return
    const first = list.current?.children[list.current.childElementCount - old.length]
    const isNeeded = first && first.getBoundingClientRect().top < innerHeight
    if (isNeeded && more.status === 'idle') more.load()
    else setLast((last) => ({ ...last, old: [] }))
  }, [old, more, list])
  return old
}

function beyond({ cards, until }: LiveFeed, old: Card[], { sort }: FeedQuery): Card[] {
  if (!until) return []
  return old.filter(
    (card) =>
      comparePlaces(placeOf(card, sort), until) > 0 && !cards.some(({ id }) => id === card.id),
  )
}
