// Every request finds its session, so this is one round trip for all that come together.
import type { Document } from 'mongodb'
import { PERSON_FIELDS, toPerson } from '#app/features/people/people.server.ts'
import type { Viewer } from '#app/lib/person/viewer.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { soundAt } from '#app/platform/database/sound-records.server.ts'
import { readTogether } from '#app/platform/database/together.server.ts'
import { stagesOf, type ViewerRead } from '#app/platform/database/viewer-read.server.ts'
import { isLanguage, type Language } from '#app/platform/language/languages.ts'

export type Session = {
  id: string
  expiresAt: Date
  viewer: Viewer
  /** The language that the person chose, if any. */
  language?: Language
  alertedAt?: Date
  alertsSeenAt?: Date
  wroteAt?: Date
  /** The rows of each read that was joined to it, by that read's name. */
  joined: Record<string, Document[]>
}

type Finder = (db: Database, tokenHash: string) => Promise<Map<string, Session | undefined>>

const USER_FIELDS = [...PERSON_FIELDS, 'role', 'deactivatedAt', 'alertedAt', 'language']
const SESSION_FIELDS = ['tokenHash', 'userId', 'expiresAt', 'alertsSeenAt', 'wroteAt']
const FIELDS = [...SESSION_FIELDS, ...USER_FIELDS.map((field) => `user.${field}`)]

/** Requests share a query only if they join the same reads, so that none pays for another's. */
const finders = new Map<string, Finder>()

export async function findSession(
  db: Database,
  tokenHash: string,
  reads: ViewerRead[],
): Promise<Session | undefined> {
  const key = reads.map(({ name }) => name).join()
  const find = finders.get(key) ?? finderWith(reads)
  finders.set(key, find)
  return (await find(db, tokenHash)).get(tokenHash)
}

function finderWith(reads: ViewerRead[]): Finder {
  const stages = [
    { $lookup: { from: 'users', localField: 'userId', foreignField: '_id', as: 'user' } },
    { $unwind: '$user' },
    { $match: soundAt('user', 'users') },
    { $project: Object.fromEntries(FIELDS.map((field) => [field, 1])) },
    ...reads.flatMap(stagesOf),
  ]
  return readTogether(async (db, tokenHashes: string[]) => {
    const rows = await db.$mongo
      .collection('sessions')
      .aggregate([{ $match: { tokenHash: { $in: tokenHashes } } }, ...stages], {
        batchSize: tokenHashes.length + 1,
      })
      .toArray()
    return new Map(rows.map((row) => [row.tokenHash, toSession(row)]))
  })
}

function toSession(row: Document): Session | undefined {
  const { _id, expiresAt, alertsSeenAt, wroteAt, user, joined = {} } = row
  if (user.deactivatedAt || expiresAt <= new Date()) return undefined
  return {
    id: String(_id),
    expiresAt,
    viewer: { ...toPerson({ ...user, _id: String(user._id) }), isAdmin: user.role === 'ADMIN' },
    language: isLanguage(user.language) ? user.language : undefined,
    alertedAt: user.alertedAt,
    alertsSeenAt,
    wroteAt,
    joined,
  }
}
