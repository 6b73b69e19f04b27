import type { Database } from '#app/platform/database/db.server.ts'

/** Closes, on every instance, the event streams that these sessions, links or keys have open. */
export async function revoke(db: Database, subjectIds: string[]): Promise<void> {
  if (subjectIds.length === 0) return
  await db.revocations.createAndCount(subjectIds.map((subjectId) => ({ subjectId })))
}
