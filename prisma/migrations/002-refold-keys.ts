import { reindex } from '#app/features/kudos/indexer.server.ts'
import { refreshNameKeys } from '#app/features/people/people.server.ts'
import type { Database } from '#app/platform/database/db.server.ts'

/**
 * Format 1 told apart letters that now match, kept apostrophes, and put every given name first.
 * Keys follow from names and messages alone, so the app's own code makes them afresh.
 */
export async function refoldKeys(db: Database): Promise<void> {
  // A restored backup has no indexes yet, and each word would cost a scan.
  await db.$mongo.collection('words').createIndex({ text: 1 }, { unique: true })
  await db.$mongo.collection('kudos').createIndex({ keys: 1, createdAt: -1, _id: -1 })
  await refreshNameKeys(db)
  await reindex(db)
}
