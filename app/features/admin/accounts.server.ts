import { PERSON_FIELDS, IS_ACTIVE, toPerson } from '#app/features/people/people.server.ts'
import { following, nameMatches } from '#app/features/people/team.server.ts'
import { plainAddress } from '#app/platform/addresses.server.ts'
import type { Database, Row } from '#app/platform/database/db.server.ts'
import { allOf, anyOf, contains, type Filter, is } from '#app/platform/database/filters.server.ts'
import { found, requireId } from '#app/platform/http/responses.server.ts'
import type { Account, Status } from './account.ts'

const PAGE = 50

export const ACCOUNT_FIELDS = [
  ...PERSON_FIELDS,
  'email',
  'role',
  'deactivatedAt',
  'joinedAt',
] as const

const HAVING: Record<Status, Filter> = {
  all: is('_id', '$ne', null),
  admins: is('role', '$eq', 'ADMIN'),
  waiting: allOf(is('joinedAt', '$eq', null), IS_ACTIVE),
  deactivated: is('deactivatedAt', '$ne', null),
}

export function toAccount(user: Pick<Row<'User'>, (typeof ACCOUNT_FIELDS)[number]>): Account {
  const { email, role, deactivatedAt, joinedAt } = user
  return {
    ...toPerson(user),
    email,
    isAdmin: role === 'ADMIN',
    isActive: !deactivatedAt,
    hasJoined: Boolean(joinedAt),
  }
}

export async function getAccounts(
  db: Database,
  { search, status, after }: { search: string; status: Status; after?: string },
): Promise<{ accounts: Account[]; hasMore: boolean }> {
  const byName = nameMatches(search)
  const others = [contains('email', plainAddress(search)), is('department', '$eq', search)]
  const matches = byName.length > 0 ? [anyOf(allOf(...byName), ...others)] : []
  const users = await db.users
    .where(allOf(HAVING[status], ...matches, ...(await following(db, after))))
    .select(...ACCOUNT_FIELDS)
    .orderBy({ nameKey: 1, _id: 1 })
    .limit(PAGE + 1)
    .all()
  return { accounts: users.slice(0, PAGE).map(toAccount), hasMore: users.length > PAGE }
}

export async function requireAccount(db: Database, id?: string): Promise<Account> {
  return toAccount(
    found(
      await db.users
        .where({ _id: requireId(id) })
        .select(...ACCOUNT_FIELDS)
        .first(),
    ),
  )
}
