import type { Database } from '#app/platform/db.server.ts'
import { fold } from '#app/platform/text.ts'
import { IS_ACTIVE, PERSON_FIELDS, toPerson } from './people.server.ts'
import type { Person } from './person.ts'

/** A department exists for as long as someone is in it. */
export async function getDepartments(db: Database): Promise<string[]> {
  const names: string[] = await db.$mongo.collection('users').distinct('department')
  return names.filter(Boolean).sort((a, b) => a.localeCompare(b, 'en'))
}

/** The spelling that is in use, so that "sales" joins "Sales". */
export async function knownSpelling(db: Database, name: string): Promise<string | null> {
  if (!name) return null
  return (await getDepartments(db)).find((known) => fold(known) === fold(name)) ?? name
}

export async function getMembers(
  db: Database,
  department: string,
  limit: number,
): Promise<Person[]> {
  const members = db.users.where({ department }).where(IS_ACTIVE)
  return (
    await members
      .select(...PERSON_FIELDS)
      .limit(limit)
      .all()
  ).map(toPerson)
}
