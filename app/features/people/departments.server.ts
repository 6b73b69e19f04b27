import type { Database } from '#app/platform/db.server.ts'
import { soundIn } from '#app/platform/sound-records.server.ts'
import { fold } from '#app/platform/text.ts'
import { IS_ACTIVE, PERSON_FIELDS, toPerson } from './people.server.ts'
import type { Person } from './person.ts'

/** A department exists for as long as someone is in it. */
export async function getDepartments(db: Database): Promise<string[]> {
  const names: unknown[] = await db.$mongo.collection('users').distinct('department')
  return names
    .filter((name) => typeof name === 'string')
    .filter(Boolean)
    .sort((a, b) => a.localeCompare(b, 'en'))
}

/** Gives the spelling that is in use, or that came first, so that "sales" joins "Sales". */
export function spellingAmong(known: string[]): (name: string) => string | null {
  const exact = new Set(known)
  const byFolded = new Map(known.map((name) => [fold(name), name]))
  return (name) => {
    if (!name || exact.has(name)) return name || null
    const spelling = byFolded.get(fold(name)) ?? name
    byFolded.set(fold(name), spelling)
    return spelling
  }
}

export async function getDepartmentSizes(db: Database): Promise<{ name: string; size: number }[]> {
  const groups = await db.$mongo
    .collection('users')
    .aggregate([
      { $match: { department: { $gt: '' }, ...soundIn('users') } },
      { $sortByCount: '$department' },
    ])
    .toArray()
  return groups
    .map(({ _id, count }) => ({ name: _id, size: count }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en'))
}

/** To another department's name, it merges the two. */
export async function renameDepartment(db: Database, old: string, name: string): Promise<void> {
  const others = (await getDepartments(db)).filter((each) => each !== old)
  await db.users
    .where({ department: old })
    .updateAndCount({ department: spellingAmong(others)(name) })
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
