import type { Database } from '#app/platform/db.server.ts'
import { type Value, valueOf } from './value.ts'

export const MAX_COMPANY_VALUES = 50

/** Oldest first, the retired ones too. */
export async function getValues(db: Database): Promise<Value[]> {
  const rows = await db.values.orderBy({ _id: 1 }).limit(MAX_COMPANY_VALUES).all()
  return rows.map((row) => valueOf({ ...row, id: row._id }))
}
