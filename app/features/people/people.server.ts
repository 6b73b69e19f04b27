import { isDeepStrictEqual } from 'node:util'
import { indexOfName } from '#app/features/people/search/name-index.server.ts'
import { type PersonLookup, formerMember, type Person, personOf } from '#app/lib/person/person.ts'
import { inBatches } from '#app/platform/database/batches.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { allOf, type Filter, idIn, is, objectId } from '#app/platform/database/filters.server.ts'
import { found, requireId } from '#app/platform/http/responses.server.ts'
import { isId } from '#app/platform/ids.ts'

export const PERSON_FIELDS = ['_id', 'firstName', 'lastName', 'department', 'avatarId'] as const

/** Whoever can sign in and be thanked. */
export const IS_ACTIVE: Filter = is('deactivatedAt', '$eq', null)

/** Matches people who were imported, and have yet to claim their account. */
export const IS_WAITING: Filter = allOf(is('joinedAt', '$eq', null), IS_ACTIVE)

export const IS_ADMIN: Filter = allOf(is('role', '$eq', 'ADMIN'), IS_ACTIVE)

export async function isActiveAdmin(db: Database, id: string): Promise<boolean> {
  return (await getPeople(db, [id], IS_ADMIN)).length > 0
}

export function toPerson(user: Pick<Row<'User'>, (typeof PERSON_FIELDS)[number]>): Person {
  return personOf({ ...user, id: user._id })
}

/** Reads these people, and returns a lookup by ID. An ID with no account gives a former member. */
export async function getPersonLookup(db: Database, ids: string[]): Promise<PersonLookup> {
  return lookupOf(await getPeople(db, ids))
}

export function lookupOf(people: Person[]): PersonLookup {
  const byId = new Map(people.map((person) => [person.id, person]))
  return (id) => byId.get(id) ?? formerMember(id)
}

export async function getPeople(db: Database, ids: string[], only?: Filter): Promise<Person[]> {
  if (ids.length === 0) return []
  const users = db.users.where(idIn(ids.filter(isId))).select(...PERSON_FIELDS)
  return (await (only ? users.where(only) : users).limit(ids.length).all()).map(toPerson)
}

export async function requirePerson(db: Database, id?: string, only?: Filter): Promise<Person> {
  return found((await getPeople(db, [requireId(id)], only))[0])
}

export async function refreshNameKeys(db: Database, which?: Filter): Promise<void> {
  const users = db.users.select('_id', 'firstName', 'lastName', 'nameKey', 'namePieces')
  for await (const batch of inBatches(users, which)) {
    const updates = batch.flatMap(({ _id, firstName, lastName, ...stored }) => {
      const $set = indexOfName({ firstName, lastName })
      if (isDeepStrictEqual(stored, $set)) return []
      return {
        updateOne: { filter: { _id: objectId(_id), firstName, lastName }, update: { $set } },
      }
    })
    if (updates.length > 0) await db.$mongo.collection('users').bulkWrite(updates)
  }
}

/**
 * Which of these people have an account. It uses the driver, so that an invalid record counts too.
 */
export async function getStillHere(db: Database, ids: string[]): Promise<Set<string>> {
  const among = { _id: { $in: [...new Set(ids)].filter(isId).map(objectId) } }
  return new Set((await db.$mongo.collection('users').distinct('_id', among)).map(String))
}
