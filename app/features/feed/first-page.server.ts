// Nearly everyone who opens Kudos sees the same eight kudos, so those are read once for all.
import { KEY } from '#app/features/kudos/keys.server.ts'
import type { Card } from '#app/features/kudos/kudo.ts'
import { canSee } from '#app/features/kudos/permissions.ts'
import type { Context } from '#app/platform/context.server.ts'
import { allOf, is } from '#app/platform/database/filters.server.ts'
import { readTogether } from '#app/platform/database/together.server.ts'
import { FIRST_CARDS, getOpeningCards, readPage } from './feed.server.ts'
import type { FeedPage, FeedQuery, Place } from './query.ts'

const NEWEST: FeedQuery = { view: 'everyone', personId: '', filter: '', sort: 'date' }

/**
 * Gives what `getOpeningCards` would. The first page is shared by all viewers, unless one of this viewer's
 * private kudos may belong on it.
 */
export async function getHomeFeed(
  context: Context,
  viewerId: string,
  query: FeedQuery,
  from?: Place,
): Promise<FeedPage> {
  const { view, filter, sort, value } = query
  if (view === 'everyone' && sort === 'date' && !filter && !value && !from) {
    const { cardsFor, until } = await publicPage(context)
    const secrets = until && (await getPrivate(context.db, { viewerId, until }))
    const isAllPublic = secrets?.every((kudo) => !canSee(viewerId, kudo))
    if (isAllPublic) return { cards: cardsFor(viewerId), until }
  }
  return getOpeningCards(context.db, viewerId, query, from)
}

/** The newest public kudos, up to a page of them. */
export async function getRecent(context: Context, count: number): Promise<Card[]> {
  return (await publicPage(context)).cardsFor().slice(0, count)
}

function publicPage(context: Context): ReturnType<typeof readPage> {
  return context.sharedReads.get('first page', ['Kudo', 'Reaction', 'Comment', 'User'], () =>
    readPage(context.db, undefined, NEWEST, undefined, FIRST_CARDS),
  )
}

/** Reads the viewers' private kudos that are new enough to be on a page that ends at `until`. */
const getPrivate = readTogether(async (db, pages: { viewerId: string; until: Place }[]) => {
  const since = Math.min(...pages.map(({ until }) => Date.parse(until[1])))
  return db.kudos
    .where(is('keys', '$in', [...pages.map(({ viewerId }) => KEY.private(viewerId)), null]))
    .where(allOf(is('isPrivate', '$eq', true), is('createdAt', '$gte', new Date(since))))
    .select('senderId', 'recipientIds', 'isPrivate')
    .all()
})
