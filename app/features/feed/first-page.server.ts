// Nearly everyone who opens Kudos sees the same eight kudos, so those are read once for all.
import { readForViewer } from '#app/features/accounts/sessions.server.ts'
import { KEY } from '#app/features/kudos/keys.server.ts'
import type { Card } from '#app/features/kudos/kudo.ts'
import type { Call, Context } from '#app/platform/context.server.ts'
import { VIEWER_ID, type ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import { FIRST_CARDS, getOpeningCards, readPage } from './feed.server.ts'
import type { FeedPage, FeedQuery, Place } from './query.ts'

const NEWEST: FeedQuery = { view: 'everyone', personId: '', filter: '', sort: 'date' }

/**
 * When the viewer's newest private kudo was sent. A kudo that the indexer has not reached yet counts
 * as one, since it may be.
 */
export const NEWEST_PRIVATE_KUDO: ViewerRead<Date | undefined> = {
  name: 'newestPrivateKudo',
  from: 'kudos',
  where: { field: 'keys', is: [{ $concat: [KEY.private(''), VIEWER_ID] }, null] },
  pipeline: [
    // A list that holds a date passes for a date.
    { $match: { createdAt: { $type: 'date', $not: { $type: 'array' } } } },
    { $sort: { createdAt: -1 } },
    { $limit: 1 },
    { $project: { _id: 0, createdAt: 1 } },
  ],
  toValue: ([kudo]) => kudo?.createdAt,
}

/**
 * Gives what `getOpeningCards` would. The first page is shared by all viewers, unless one of this
 * viewer's private kudos may belong on it.
 */
export async function getHomeFeed(
  call: Call,
  viewerId: string,
  query: FeedQuery,
  from?: Place,
): Promise<FeedPage> {
  const { context } = call
  const { view, filter, sort, value } = query
  const isFirstPage = view === 'everyone' && sort === 'date' && !filter && !value && !from
  if (!isFirstPage) return getOpeningCards(context.db, viewerId, query, from)

  const shared = await firstPage(context)
  const privateAt = await readForViewer(call, NEWEST_PRIVATE_KUDO)
  const hasOwnPage = privateAt && privateAt >= new Date(shared.until?.[1] ?? 0)
  const { cardsFor, until } = hasOwnPage ? await firstPage(context, viewerId) : shared
  return { cards: cardsFor(viewerId), until }
}

/** The newest public kudos, up to a page of them. */
export async function getRecent(context: Context, count: number): Promise<Card[]> {
  return (await firstPage(context)).cardsFor().slice(0, count)
}

/** With no viewer, it has only public kudos. */
function firstPage({ db, sharedReads }: Context, viewerId?: string): ReturnType<typeof readPage> {
  return sharedReads.get(
    `first page of ${viewerId ?? 'everyone'}`,
    ['Kudo', 'Reaction', 'Comment', 'User'],
    () => readPage(db, viewerId, NEWEST, undefined, FIRST_CARDS),
  )
}
