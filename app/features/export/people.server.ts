import { ACCOUNT_FIELDS, toAccount } from '#app/features/admin/accounts.server.ts'
import { toCsv } from '#app/platform/csv.server.ts'
import { inBatches, mapBatches } from '#app/platform/database/batches.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'

/** An import reads the first four columns, and passes over the rest. */
export function exportPeople(db: Database): AsyncIterable<string> {
  const rows = mapBatches(inBatches(db.users.select(...ACCOUNT_FIELDS)), (users) =>
    users
      .map(toAccount)
      .map(({ email, firstName, lastName, department, isAdmin, isActive, hasJoined }) => [
        email,
        firstName,
        lastName,
        department ?? '',
        isAdmin ? 'admin' : 'member',
        !isActive ? 'deactivated' : hasJoined ? 'active' : 'not joined',
      ]),
  )
  return toCsv(['Email', 'First name', 'Last name', 'Department', 'Role', 'Status'], rows)
}
