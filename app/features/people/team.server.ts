import type { Database } from '#app/platform/database/db.server.ts'
import {
  allOf,
  anyOf,
  contains,
  type Filter,
  is,
  objectId,
} from '#app/platform/database/filters.server.ts'
import { termsOf } from '#app/platform/text.ts'
import { IS_ACTIVE, PERSON_FIELDS, toPerson } from './people.server.ts'
import type { Team } from './team.ts'

const PAGE = 24

export function nameMatches(search: string): Filter[] {
  return termsOf(search).map((term) => contains('nameKey', term))
}

/** Everyone, by first name. `after` is the last person of the page before. */
export async function getTeam(
  db: Database,
  { search = '', after }: { search?: string; after?: string },
): Promise<Team> {
  const filters = [IS_ACTIVE, ...nameMatches(search)]
  const users = await db.users
    .where(allOf(...filters, ...(await following(db, after))))
    .select(...PERSON_FIELDS)
    .orderBy({ nameKey: 1, _id: 1 })
    .limit(PAGE + 1)
    .all()
  return { people: users.slice(0, PAGE).map(toPerson), hasMore: users.length > PAGE }
}

/** Those who come after this person in the order of names. */
export async function following(db: Database, id?: string): Promise<Filter[]> {
  const last = id && (await db.users.where({ _id: id }).select('nameKey').first())
  if (!last) return []
  const key = last.nameKey ?? ''
  return [
    is('nameKey', '$gte', key),
    anyOf(is('nameKey', '$gt', key), is('_id', '$gt', objectId(id))),
  ]
}
