import { IS_ACTIVE, PERSON_FIELDS, toPerson } from '#app/features/people/people.server.ts'
import { readRanked } from '#app/features/people/search/ranked.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'
import { FIRST_PEOPLE, type Team } from './team.ts'

const PAGE = 24

/** Everyone by name, or the best matches first. `after` is the last person of the page before. */
export async function getTeam(
  db: Database,
  { search = '', after, size = PAGE }: { search?: string; after?: string; size?: number },
): Promise<Team> {
  const active = db.users.where(IS_ACTIVE).select(...PERSON_FIELDS)
  const { rows, hasMore } = await readRanked(db, active, { search, after, size })
  return { people: rows.map(toPerson), hasMore }
}

/** Enough for anyone's panel to start with, which is one more than it shows: they may be in it. */
export function getFirstPeople(db: Database): Promise<Team> {
  return getTeam(db, { size: FIRST_PEOPLE + 1 })
}
