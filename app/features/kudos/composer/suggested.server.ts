import { ObjectId } from 'mongodb'
import { KEY } from '#app/features/kudos/keys.server.ts'
import { getMembers } from '#app/features/people/departments.server.ts'
import {
  getPeople,
  IS_ACTIVE,
  PERSON_FIELDS,
  toPerson,
} from '#app/features/people/people.server.ts'
import type { Person } from '#app/lib/person/person.ts'
import type { Context } from '#app/platform/context.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { isId } from '#app/platform/ids.ts'

const SHOWN = { lately: 4, department: 3, newcomers: 2 }
const LOOKED_AT = 10
const DAY_MS = 86_400_000

/**
 * Whom someone is likely to thank: those whom they thanked or were thanked by lately, and then those
 * who are nearby.
 */
export async function getSuggested(context: Context, viewer: Person): Promise<Person[]> {
  return getNearby(context, viewer, await getLately(context.db, viewer.id))
}

/** Some of a person's department, and newcomers, after `lately`. It costs no query of their own. */
export async function getNearby(
  { db, sharedReads }: Context,
  { id, department }: Person,
  lately: Person[] = [],
): Promise<Person[]> {
  const [colleagues, newcomers] = await Promise.all([
    department
      ? sharedReads.get(`department ${department}`, ['User'], () =>
          getMembers(db, department, LOOKED_AT),
        )
      : [],
    sharedReads.get('newcomers', ['User'], () => getNewcomers(db)),
  ])
  const suggested: Person[] = []
  const take = (people: Person[], count: number): void => {
    const others = people.filter(
      (person) => person.id !== id && !suggested.some((it) => it.id === person.id),
    )
    suggested.push(...others.slice(0, count))
  }
  take(lately, SHOWN.lately)
  take(colleagues, SHOWN.department)
  take(newcomers, SHOWN.newcomers)
  return suggested
}

/**
 * Those whom someone thanked or was thanked by lately. These are only candidates, so it skips the
 * costly check for invalid records.
 */
async function getLately(db: Database, userId: string): Promise<Person[]> {
  const kudos = await db.$mongo
    .collection('kudos')
    .find({
      keys: { $in: [KEY.from(userId), KEY.to(userId)] },
      createdAt: { $gt: new Date(Date.now() - 90 * DAY_MS) },
    })
    .project({ _id: 0, senderId: 1, recipientIds: { $slice: 2 } })
    .sort({ createdAt: -1, _id: -1 })
    .limit(LOOKED_AT)
    .toArray()
  // A kudo to a whole department says little about any one of them, so only two recipients were
  // read.
  const ids = kudos
    .flatMap(({ senderId, recipientIds }) =>
      idOf(senderId) === userId ? recipientIds : idOf(senderId),
    )
    .filter(isId)
  const people = await getPeople(db, ids, IS_ACTIVE)
  return [...new Set(ids)].flatMap((id) => people.find((person) => person.id === id) ?? [])
}

const idOf = (value: unknown): string => (value instanceof ObjectId ? value.toHexString() : '')

async function getNewcomers(db: Database): Promise<Person[]> {
  const newest = db.users.where(IS_ACTIVE).select(...PERSON_FIELDS, 'createdAt')
  const users = await newest.orderBy({ _id: -1 }).limit(LOOKED_AT).all()
  return users.filter(({ createdAt }) => Date.now() - Number(createdAt) < 30 * DAY_MS).map(toPerson)
}
