import { type CardsFor, peopleOn, readCards, toCard } from '#app/features/kudos/cards.server.ts'
import { KEY } from '#app/features/kudos/keys.server.ts'
import type { Card } from '#app/features/kudos/kudo.ts'
import { KUDO_FIELDS, toKudo, visibleTo } from '#app/features/kudos/kudos.server.ts'
import { getPersonLookup } from '#app/features/people/people.server.ts'
import { getCandidateWords } from '#app/lib/search/lookup.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import {
  allOf,
  anyOf,
  contains,
  type Filter,
  is,
  objectId,
} from '#app/platform/database/filters.server.ts'
import { termsOf } from '#app/platform/text.ts'
import type { FeedPage, FeedQuery, Place, Sort } from './query.ts'

/** A page starts with few cards, since most visits read no further. */
export const FIRST_CARDS = 8
const PAGE_SIZE = 20

const GROUP_FIELD = { date: undefined, sender: 'senderKey', emoji: 'style.emoji' }

/** Reads a page of the feed. With no viewer, it has only public kudos. */
export async function getFeed(
  db: Database,
  viewerId: string | undefined,
  query: FeedQuery,
  from?: Place,
  size = PAGE_SIZE,
): Promise<FeedPage> {
  const { cardsFor, until } = await readPage(db, viewerId, query, from, size)
  return { cards: cardsFor(viewerId), from, until }
}

/** Reads the cards that a page opens with: a few at the feed's start, or a whole page further on. */
export function getOpeningCards(
  db: Database,
  viewerId: string,
  query: FeedQuery,
  from?: Place,
): Promise<FeedPage> {
  return getFeed(db, viewerId, query, from, from ? PAGE_SIZE : FIRST_CARDS)
}

/** Reads a page of the feed that viewers can share. `cardsFor` marks one viewer's own reactions. */
export async function readPage(
  db: Database,
  viewerId: string | undefined,
  query: FeedQuery,
  from: Place | undefined,
  size: number,
): Promise<{ cardsFor: CardsFor; until?: Place }> {
  const terms = termsOf(query.filter)
  const words = await getCandidateWords(db, terms)
  const filter = allOf(
    is('keys', '$in', shortestList(viewerId, query, words)),
    visibleTo(viewerId),
    ...conditionsOf(query),
    ...terms.map((term) => contains('searchText', term)),
  )
  const rows = await readSorted(db, filter, query.sort, size + 1, from)
  const last = rows.length > size ? rows[size - 1] : undefined
  const cardsFor = await readCards(db, rows.slice(0, size).map(toKudo))
  return { cardsFor, until: last && storedPlaceOf(last, query.sort) }
}

const ALL_PUBLIC = allOf(is('keys', '$in', [KEY.public, null]), visibleTo())

export async function getNewestPublicIds(db: Database, limit: number): Promise<string[]> {
  const newest = db.kudos.where(ALL_PUBLIC).select('_id').orderBy({ createdAt: -1, _id: -1 })
  return (await newest.limit(limit).all()).map(({ _id }) => _id)
}

/** The newest public kudos, without their reactions and comments. */
export async function getNewestPublic(db: Database, limit: number): Promise<Card[]> {
  const kudos = (await read(db, ALL_PUBLIC, limit)).map(toKudo)
  const person = await getPersonLookup(db, kudos.flatMap(peopleOn))
  return kudos.map((kudo) => toCard(kudo, person))
}

/**
 * The keys whose part of the index to walk. They only make the query quick: the other conditions
 * decide. Null finds a kudo from another writer that the indexer has not reached yet.
 */
function shortestList(
  viewerId: string | undefined,
  query: FeedQuery,
  words?: string[],
): (string | null)[] {
  if (query.view === 'received') return [KEY.to(query.personId), null]
  if (query.view === 'sent') return [KEY.from(query.personId), null]
  const own = viewerId ? [KEY.private(viewerId)] : []
  if (words) return [...words, ...own]
  return query.value ? [KEY.value(query.value), null] : [KEY.public, ...own, null]
}

function conditionsOf({ view, personId, value }: FeedQuery): Filter[] {
  return [
    view === 'received' && is('recipientIds', '$eq', personId),
    view === 'sent' && is('senderId', '$eq', objectId(personId)),
    value !== undefined && is('valueIds', '$eq', value),
  ].filter((condition) => condition !== false)
}

/**
 * Reads the rest of the cursor's group, and then the groups after it. Each is one range of an
 * index.
 */
async function readSorted(
  db: Database,
  filter: Filter,
  sort: Sort,
  limit: number,
  from?: Place,
): Promise<Row<'Kudo'>[]> {
  const field = GROUP_FIELD[sort]
  if (!field) return read(db, from ? allOf(filter, olderThan(from)) : filter, limit)
  if (!from) return read(db, allOf(filter, is(field, '$gte', '')), limit, field)

  const rest = await read(db, allOf(filter, is(field, '$eq', from[0]), olderThan(from)), limit)
  if (rest.length === limit) return rest
  const later = allOf(filter, is(field, '$gt', from[0]))
  return [...rest, ...(await read(db, later, limit - rest.length, field))]
}

async function read(
  db: Database,
  filter: Filter,
  limit: number,
  group?: string,
): Promise<Row<'Kudo'>[]> {
  return db.kudos
    .where(filter)
    .select(...KUDO_FIELDS, 'senderKey')
    .orderBy({ ...(group && { [group]: 1 }), createdAt: -1, _id: -1 })
    .limit(limit)
    .all()
}

function olderThan([, createdAt, id]: Place): Filter {
  const time = new Date(createdAt)
  return allOf(
    is('createdAt', '$lte', time),
    anyOf(is('createdAt', '$lt', time), is('_id', '$lt', objectId(id))),
  )
}

function storedPlaceOf(row: Row<'Kudo'>, sort: Sort): Place {
  const group = { date: '', sender: row.senderKey ?? '', emoji: row.style.emoji }[sort]
  return [group, row.createdAt.toISOString(), row._id]
}
